package org.balkline.history.transfer;

import java.util.Arrays;
import org.balkline.PhaseType;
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
        return logWeights(servers == 0 ? mostArriving : Math.min(overload, mostArriving), limit).length - 1;
    }

    /** The standard deviation of the length, as near to full load as the rate {@code mostArriving} comes. */
    double spread(double mostArriving, int limit) {
        double[] logWeights = logWeights(Math.min(Math.max(servers, 1) * serviceRate, mostArriving), limit);
        double peak = Arrays.stream(logWeights).max().orElseThrow();
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int length = 0; length < logWeights.length; length++) {
            double weight = Math.exp(logWeights[length] - peak);
            total += weight;
            sum += weight * length;
            squares += weight * length * length;
        }
        return Math.sqrt(Math.max(squares / total - sum * sum / (total * total), 0));
    }

    private double[] logWeights(double arrivalRate, int limit) {
        double[] logWeights = new double[Math.min(limit, span.longest(period)) + 1];
        double peak = 0;
        int length = 0;
        while (length + 1 < logWeights.length && logWeights[length] > peak + LOG_TAIL) {
            double up = arrivalRate * span.beta(period, length++);
            double down = Math.min(length, servers) * serviceRate + Math.max(length - servers, 0) * renegingRate;
            logWeights[length] = logWeights[length - 1] + Math.log(up / Math.max(down, 1e-3 * arrivalRate));
            peak = Math.max(peak, logWeights[length]);
        }
        return Arrays.copyOf(logWeights, length + 1);
    }
}
