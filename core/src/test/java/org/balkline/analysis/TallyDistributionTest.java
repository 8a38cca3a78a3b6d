package org.balkline.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Engine;
import org.balkline.Observation;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;

class TallyDistributionTest {
    private static final double[] TIMES = {400, 0, 1, 30, 400, 170};

    /** Where balking ignores the queue, the number who balked is Poisson whatever K is. */
    @Test
    void everyTimeGetsItsOwnPoissonLawFromTheSharedPoints() {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(400)
                .arrivalRate(1)
                .service(PhaseType.exponential(20))
                .joinProbability(n -> 0.1)
                .build();
        for (Engine engine : Engine.values()) {
            List<CountDistribution> laws = Solver.create()
                    .withEngine(engine)
                    .withTimes(TIMES)
                    .balkedDistributions(queue, Observation.joined(3));
            assertThat(laws).hasSameSizeAs(TIMES);
            for (int i = 0; i < TIMES.length; i++) {
                double mean = 0.9 * TIMES[i];
                double expected = Math.exp(-mean);
                for (int count = 0; count < 700; expected *= mean / ++count) {
                    assertThat(laws.get(i).probability(count))
                            .as("%d by %s, with %s", count, TIMES[i], engine)
                            .isCloseTo(expected, within(1e-11));
                }
            }
        }
    }

    @Test
    void timesTogetherGiveWhatEachGivesAloneWithTheOtherEngine() {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(400)
                .arrivalRate(1.5)
                .service(PhaseType.exponential(1))
                .patience(3)
                .joinProbability(n -> Math.max(1 - n / 3.0, 0))
                .build();
        Observation joined = Observation.joined(330);
        List<CountDistribution> laws =
                Solver.create().withEngine(Engine.FREQUENCIES).withTimes(TIMES).lostDistributions(queue, joined);
        for (int i : new int[] {0, 2, 3}) {
            CountDistribution alone =
                    Solver.create().withEngine(Engine.COUNTS).lostDistribution(queue, joined, TIMES[i]);
            for (int count = 0; count < 700; count++) {
                assertThat(laws.get(i).probability(count)).isCloseTo(alone.probability(count), within(1e-11));
            }
        }
    }
}
