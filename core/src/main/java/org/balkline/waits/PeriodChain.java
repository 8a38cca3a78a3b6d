package org.balkline.waits;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.chain.Chain;
import org.balkline.chain.Generator;
import org.balkline.chain.StateRows;
import org.balkline.day.QueueLengths;
import org.balkline.day.Staffed;
import org.jspecify.annotations.Nullable;

/** One period at one staff level. Its generators grow with the queues that they meet. Any thread may use it. */
final class PeriodChain {
    final int servers;

    private final BalkingQueue queue;
    private final int period;
    /** A queue that holds these servers, and the line at opening. */
    private final BalkingQueue alone;

    private final Staffed mechanism;
    private final double fastestStage;
    /** The rate at which one waiting customer gives up. */
    private final double impatience;

    private double[] beta = {};
    private int betas;
    private StateRows rows;
    private @Nullable Inflows whole;
    private @Nullable Inflows ahead;

    /** The service time and the staff replace the period's own. */
    PeriodChain(BalkingQueue queue, int period, PhaseType service, int servers) {
        this.queue = queue;
        this.period = period;
        this.servers = servers;
        alone = BalkingQueue.builder()
                .horizon(1)
                .arrivalRate(0)
                .service(service)
                .servers(servers)
                .patience(queue.patience(period))
                .initialInSystem(queue.initialInSystem())
                .build();
        mechanism = (Staffed) alone.mechanism(0);
        impatience = 1 / queue.patience(period);
        rows = new StateRows(mechanism, 0, 1);
        double[][] rates = service.generator();
        fastestStage = IntStream.range(0, rates.length)
                .mapToDouble(stage -> -rates[stage][stage])
                .max()
                .orElseThrow();
    }

    /** The state at time 0, if this is the first period. */
    Mass opening() {
        int line = queue.initialInSystem();
        return new Mass(0, Chain.opening(alone, new StateRows(mechanism, line, 1)), line);
    }

    /** At least the rate at which anything but an arrival happens, up to a queue length. */
    double fastest(int length) {
        return Math.min(length, servers) * fastestStage + (Math.max(length - servers, 0) + 1) * impatience;
    }

    /** The rate at which customers leave a queue of this length, if service is exponential. */
    double departureRate(int length) {
        return Math.min(length, servers) * fastestStage + Math.max(length - servers, 0) * impatience;
    }

    /** β. The rule is asked about every length up to this one, which must be one that the queue can reach. */
    double joinProbability(int length) {
        return joinProbabilities(length)[length];
    }

    private synchronized double[] joinProbabilities(int length) {
        if (length >= beta.length) {
            beta = Arrays.copyOf(beta, 2 * length + 1);
        }
        for (; betas <= length; betas++) {
            beta[betas] = QueueLengths.checkedBeta(queue, period, betas, servers);
        }
        return beta;
    }

    /** The length wanted, or the first from {@code longest} up at which nobody joins. */
    synchronized int ceiling(int longest, int wanted) {
        int length = longest;
        while (length < wanted && joinProbability(length) > 0) {
            length++;
        }
        return length;
    }

    /** The queue's transitions, up to at least a length. */
    synchronized Inflows queue(int length) {
        if (whole == null || whole.rows.cap < length) {
            whole = new Inflows(generator(length, 1, joinProbabilities(length)), any -> true, 0);
        }
        return whole;
    }

    /** The transitions of those ahead of a customer, which stop once a server is free, or the customer gives up. */
    synchronized Inflows ahead(int length) {
        if (ahead == null || ahead.rows.cap < length) {
            ahead = new Inflows(generator(length, 0, new double[length + 1]), n -> n >= servers, impatience);
        }
        return ahead;
    }

    /** Of arrivals who find these states, those who join. */
    Mass joiners(Mass found) {
        double[] joins = joinProbabilities(found.longest);
        return weighted(found, n -> joins[n]);
    }

    /** The number who balk or renege over this time in each state. */
    double lost(Mass time, double arrivalRate) {
        double reneged =
                weighted(time, n -> Math.max(n - servers, 0) * impatience).total();
        if (arrivalRate == 0) {
            return reneged;
        }
        double[] joins = joinProbabilities(time.longest);
        return reneged + arrivalRate * weighted(time, n -> 1 - joins[n]).total();
    }

    /** The part with a free server. */
    double withFreeServer(Mass mass) {
        return weighted(mass, n -> n < servers ? 1 : 0).total();
    }

    /** The part without one. */
    Mass withAllBusy(Mass mass) {
        return mass.longest < servers ? Mass.NONE : weighted(mass, n -> n < servers ? 0 : 1);
    }

    /** The state as the next period starts. */
    synchronized Mass handOver(Mass mass, PeriodChain next) {
        if (mass.isEmpty() || mechanism.sharesPhasesWith(next.mechanism)) {
            return mass;
        }
        StateRows before = new StateRows(mechanism, mass.longest, 1);
        double[] moved = before.handoverTo(new StateRows(next.mechanism, mass.longest, 1))
                .forward(mass.spread(mass.end()));
        int end = moved.length;
        return new Mass(0, Arrays.copyOf(moved, end), mass.longest);
    }

    /** Roughly the entries that it holds. */
    synchronized long size() {
        return 100L + betas + (whole == null ? 0 : whole.source.length) + (ahead == null ? 0 : ahead.source.length);
    }

    private Generator generator(int length, double arrivalRate, double[] joins) {
        return new Generator(new StateRows(mechanism, length, 1), mechanism, arrivalRate, joins, null);
    }

    private synchronized StateRows rowsThrough(int length) {
        if (rows.cap < length) {
            rows = new StateRows(mechanism, length, 1);
        }
        return rows;
    }

    private Mass weighted(Mass mass, IntToDoubleFunction byLength) {
        StateRows states = rowsThrough(mass.longest);
        double[] values = new double[mass.values.length];
        Arrays.setAll(values, i -> mass.values[i] * byLength.applyAsDouble(states.inSystem(mass.first + i)));
        return new Mass(mass.first, values, mass.longest);
    }
}
