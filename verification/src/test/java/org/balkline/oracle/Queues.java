package org.balkline.oracle;

import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;

/** Queues that several tests use. */
final class Queues {
    static final PhaseType COXIAN = PhaseType.of(new double[] {0.8, 0.2}, new double[][] {{-3, 1.5}, {0, -0.9}});

    private Queues() {}

    /** Falls in a line from 1 at an empty system to 0 at {@code full}. */
    static IntToDoubleFunction linear(int full) {
        return n -> Math.max(1 - (double) n / full, 0);
    }

    /** One server with exponential service of mean 1, at which everyone joins. */
    static BalkingQueue.Builder plain(double horizon, double rate) {
        return BalkingQueue.builder().horizon(horizon).arrivalRate(rate).service(PhaseType.exponential(1));
    }

    /** Counts in intervals of one length. A null is a count that was not taken. */
    static Observation counts(Counted counted, double length, Integer... counts) {
        return Observation.byInterval(
                counted,
                IntStream.range(0, counts.length)
                        .mapToObj(i -> new Observation.Interval(
                                length * (i + 1), counts[i] == null ? OptionalInt.empty() : OptionalInt.of(counts[i])))
                        .toList());
    }

    /** The paper's main example. */
    static BalkingQueue paper(double horizon, double rate) {
        return plain(horizon, rate).joinProbability(linear(50)).build();
    }

    /** A quiet start, a rush and a slow end over 30 units of time, in which about 33 join. */
    static BalkingQueue rush() {
        return plain(30, 1)
                .service(COXIAN)
                .joinProbability(linear(8))
                .period(Period.until(10))
                .period(Period.until(18).arrivalRate(4).serviceMean(0.6))
                .period(Period.until(30).joinProbability(linear(5)))
                .build();
    }
}
