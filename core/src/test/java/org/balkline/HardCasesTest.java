package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Cases too extreme for a numerical oracle, with answers from first principles. */
class HardCasesTest {
    private static final Solver SOLVER = Solver.create().withTimes();

    @Test
    void aCountBetweenTwoKindsOfDayIsSolved() {
        // Each burst fills a room of 12. An ordinary day has 24 joins; 18 need just 6 services all day.
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.exponential(1))
                .joinProbability(n -> n < 12 ? 1 : 0)
                .period(Period.until(0.001).arrivalRate(2e6))
                .period(Period.until(999.999).arrivalRate(0))
                .period(Period.until(1000).arrivalRate(2e6))
                .build();
        double poisson = -1000
                + IntStream.rangeClosed(1, 6)
                        .mapToDouble(n -> Math.log(1000.0 / n))
                        .sum();

        Solution day = SOLVER.withTimes(500).givenJoined(queue, 18);
        // The bursts take 1/2e6 per customer, not 0, which moves these values by about that much.
        assertThat(day.logProbability()).isCloseTo(poisson, within(1e-5));
        assertThat(day.series().get(0).inSystem().mean()).isCloseTo(9, within(1e-5));
        assertThat(day.series().get(0).inSystem().variance()).isCloseTo(1.5, within(1e-5));
        assertThat(SOLVER.samplePaths(queue, 18, 2, 1)).hasSize(2).allMatch(path -> path.joined(1000) == 18);
    }

    @Test
    void theVarianceSurvivesAHugeMean() {
        // With a constant β the balks are Poisson, whatever the queue does.
        BalkingQueue queue = flood();
        for (int joined : new int[] {0, 77}) {
            Moments balked = SOLVER.givenJoined(queue, joined).atHorizon().balked();
            assertThat(balked.mean()).isCloseTo(0.7 * 1.234567e9 * 30, withinPercentage(1e-11));
            assertThat(balked.variance()).isCloseTo(balked.mean(), withinPercentage(1e-11));
        }
    }

    @Test
    void theVarianceSurvivesWithMoreMomentsAndWhenStreaming() {
        double mean = 0.7 * 1.234567e9 * 30;
        for (Solution day :
                List.of(SOLVER.withMoments(9).givenJoined(flood(), 77), SOLVER.givenJoined(flood(), 77, law -> {}))) {
            assertThat(day.atHorizon().balked().variance()).isCloseTo(mean, withinPercentage(1e-11));
        }
    }

    @Test
    @Tag("slow")
    void aRareBreakdownThatKRulesOutChangesNothing() {
        // The guide's mean number who balk is 70, from the days when the server never works. Given K it is 0.02.
        ServiceMechanism mayNeverWork = new ServiceMechanism() {
            @Override
            public int phases(int inSystem) {
                return 2;
            }

            @Override
            public double[] initial() {
                return new double[] {0.965, 0.035};
            }

            @Override
            public void transitions(int inSystem, int phase, Transitions out) {
                if (inSystem > 0 && phase == 0) {
                    out.add(1, 0, 4);
                }
            }

            @Override
            public void join(int inSystem, int phase, Outcomes out) {
                out.add(phase, 1);
            }
        };
        Snapshot expected = SOLVER.withMoments(4)
                .givenJoined(roomOfEight().service(PhaseType.exponential(0.25)).build(), 2000)
                .atHorizon();
        for (int order : new int[] {2, 4}) {
            Snapshot found = SOLVER.withMoments(order)
                    .givenJoined(roomOfEight().mechanism(mayNeverWork).build(), 2000)
                    .atHorizon();
            assertThat(found.balked().variance()).isCloseTo(expected.balked().variance(), withinPercentage(1e-10));
            assertThat(found.balkedFactorialMoments()[order - 1])
                    .isCloseTo(expected.balkedFactorialMoments()[order - 1], withinPercentage(1e-10));
        }
    }

    @Test
    void statesWithFarFewerBalksThanTheMeanKeepTheirMoments() {
        BalkingQueue queue = roomOfEight()
                .horizon(1000)
                .service(PhaseType.of(new double[] {0.99, 0.01}, new double[][] {{-10, 0}, {0, -1e-4}}))
                .build();
        List<JointLaw> laws = new ArrayList<>();
        SOLVER.withTimes(1000).unconditioned(queue, laws::add);
        assertThat(laws).hasSize(1);
        laws.get(0)
                .forEach((k, l, s, orders) ->
                        assertThat(Math.min(orders[1], orders[2])).isNotNegative());
    }

    @Test
    void aPoolThatIsShutDownOnlyCostsItsThreads() {
        ForkJoinPool pool = new ForkJoinPool(2);
        pool.shutdown();
        BalkingQueue queue =
                roomOfEight().horizon(500).service(PhaseType.exponential(1)).build();
        assertThat(SOLVER.withPool(pool).givenJoined(queue, 450).logProbability())
                .isEqualTo(SOLVER.givenJoined(queue, 450).logProbability());
    }

    @Test
    void aCountThatNeedsAbsurdDemandIsRefused() {
        BalkingQueue queue = roomOfEight()
                .horizon(60)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> Math.exp(-n / 3.0))
                .build();
        assertThatThrownBy(() -> SOLVER.fit(queue, 150))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("10,000 arrivals for each one who joins");
    }

    @Test
    void whereEveryoneJoinsExactlyNobodyBalks() {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(50)
                .arrivalRate(1)
                .service(PhaseType.exponential(1))
                .build();
        Snapshot end = SOLVER.givenJoined(queue, 60).atHorizon();
        assertThat(end.balkedFactorialMoments()).containsOnly(0);
        assertThat(end.balked().variance()).isZero();
    }

    private static BalkingQueue.Builder roomOfEight() {
        return BalkingQueue.builder().horizon(2000).arrivalRate(1).joinProbability(n -> n < 8 ? 1 : 0);
    }

    private static BalkingQueue flood() {
        return BalkingQueue.builder()
                .horizon(30)
                .arrivalRate(1.234567e9)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> 0.3)
                .build();
    }
}
