package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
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
    void aVarianceLostToRoundingIsRefused() {
        assertThatThrownBy(() -> SOLVER.withMoments(9).givenJoined(flood(), 77))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("at most 8 moments");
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

    private static BalkingQueue flood() {
        return BalkingQueue.builder()
                .horizon(30)
                .arrivalRate(1.234567e9)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> 0.3)
                .build();
    }
}
