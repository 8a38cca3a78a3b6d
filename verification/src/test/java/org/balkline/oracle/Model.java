package org.balkline.oracle;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;

/** A random queue, in a form that jqwik can shrink and print. Nobody joins at {@code capacity}. */
record Model(Service service, int capacity, List<Stretch> periods) {
    enum Service {
        EXPONENTIAL(PhaseType.exponential(1)),
        ERLANG_MIXTURE(PhaseType.ofMeanAndCv(1, 0.8)),
        HYPEREXPONENTIAL(PhaseType.ofMeanAndCv(1, 3)),
        CYCLIC(PhaseType.of(new double[] {0.5, 0, 0.5}, new double[][] {{-2, 2, 0}, {1, -4, 1}, {0.5, 0, -1}}));

        @SuppressWarnings("ImmutableEnumChecker") // PhaseType is immutable, but carries no annotation.
        final PhaseType time;

        Service(PhaseType time) {
            this.time = time;
        }
    }

    /** β below the capacity. */
    enum Rule {
        ALL_JOIN,
        LINEAR,
        STEEP,
        RARELY_BALK,
        RISING,
        ZIGZAG,
        /** Nobody joins at half the capacity, so only an earlier period can have filled the places above it. */
        GAP;

        double beta(int n, int capacity) {
            return n >= capacity
                    ? 0
                    : switch (this) {
                        case ALL_JOIN -> 1;
                        case LINEAR -> 1 - (double) n / capacity;
                        case STEEP -> Math.pow(0.3, n);
                        case RARELY_BALK -> 1 - 1e-7 * n;
                        case RISING -> (n + 1.0) / capacity;
                        case ZIGZAG -> n % 3 == 1 ? 0.1 : 0.9;
                        case GAP -> n == (capacity + 1) / 2 ? 0 : 0.8;
                    };
        }
    }

    record Stretch(double length, double rate, int servers, double serviceMean, Rule rule) {}

    /** Models whose periods are up to {@code longest} long. Some are closed or unstaffed, so not every K can happen. */
    static Arbitrary<Model> any(int largestCapacity, double longest, Double... rates) {
        Arbitrary<Stretch> stretch = Combinators.combine(
                        Arbitraries.integers().between(1, 40).map(n -> longest * (41 - n) / 40),
                        Arbitraries.of(rates),
                        Arbitraries.of(1, 1, 1, 2, 3, 0),
                        Arbitraries.of(1.0, 0.4, 2.5),
                        Arbitraries.of(Rule.class))
                .as(Stretch::new);
        return Combinators.combine(
                        Arbitraries.frequencyOf(
                                Tuple.of(1, Arbitraries.just(Service.EXPONENTIAL)),
                                Tuple.of(2, Arbitraries.of(Service.class))),
                        Arbitraries.integers().between(1, largestCapacity).map(n -> largestCapacity + 1 - n),
                        stretch.list().ofMinSize(1).ofMaxSize(4))
                .as(Model::new);
    }

    BalkingQueue queue() {
        BalkingQueue.Builder queue = BalkingQueue.builder().service(service.time);
        double end = 0;
        for (Stretch stretch : periods) {
            end += stretch.length();
            // AllStates keeps the phase at a change of staff, which is right only for exponential service.
            Stretch staffed = service == Service.EXPONENTIAL ? stretch : periods.get(0);
            queue.period(Period.until(end)
                    .arrivalRate(stretch.rate())
                    .servers(staffed.servers())
                    .serviceMean(stretch.serviceMean())
                    .joinProbability(n -> stretch.rule().beta(n, capacity)));
        }
        return queue.build();
    }

    /** Both ends, a period's end and a time inside a period. */
    double[] times() {
        double horizon = queue().horizon();
        return DoubleStream.of(0, 0.37 * horizon, periods.get(0).length(), horizon)
                .toArray();
    }
}
