package org.balkline.history.transfer;

import org.balkline.PhaseType;
import org.balkline.chain.BirthDeathChain;
import org.balkline.day.DaySpan;

/**
 * A rough steady law of the number in the system, as if service were exponential. It only chooses the cap on the queue
 * and the spacing of the grids.
 */
final class LineLength {
    /** The cap lies where a busy period's law has fallen to e to this power times its peak. */
    private static final double LOG_TAIL = -10;

    private final DaySpan span;
    private final int period;
    private final int servers;
    private final double serviceRate;
    private final double renegingRate;

    /** With a mechanism of the user's own, one server who works at {@code countRate} stands in for it. */
    LineLength(DaySpan span, int period, double countRate) {
        this.span = span;
        this.period = period;
        servers = span.service(period).isPresent() ? span.servers(period) : 1;
        serviceRate =
                span.service(period).map(PhaseType::mean).map(mean -> 1 / mean).orElse(countRate);
        renegingRate = 1 / span.queue.patience(span.number(period));
    }

    /** The length that is rarely passed when the servers are overloaded, or else at the rate {@code mostArriving}. */
    int rarelyPassed(double mostArriving, int limit) {
        double overload = (1.1 * servers + Math.sqrt(servers)) * serviceRate;
        return steadyLaw(servers == 0 ? mostArriving : Math.min(overload, mostArriving), limit).length - 1;
    }

    /** The standard deviation of the length, as near to full load as the rate {@code mostArriving} comes. */
    double spread(double mostArriving, int limit) {
        double[] law = steadyLaw(Math.min(Math.max(servers, 1) * serviceRate, mostArriving), limit);
        double mean = 0;
        double square = 0;
        for (int length = 0; length < law.length; length++) {
            mean += law[length] * length;
            square += law[length] * length * length;
        }
        return Math.sqrt(Math.max(square - mean * mean, 0));
    }

    private double[] steadyLaw(double arrivalRate, int limit) {
        BirthDeathChain line = new BirthDeathChain(
                n -> arrivalRate * span.beta(period, n),
                n -> Math.max(
                        Math.min(n, servers) * serviceRate + Math.max(n - servers, 0) * renegingRate,
                        1e-3 * arrivalRate));
        return line.steadyLaw(LOG_TAIL, Math.min(limit, span.longest(period)));
    }
}
