package org.balkline.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.counts.CountSolves.queue;

import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.analysis.MomentSolver;
import org.balkline.analysis.Summary;
import org.balkline.day.Tally;
import org.balkline.engine.Sweeps;
import org.junit.jupiter.api.Test;

class CountEngineTest {
    @Test
    void recomputedSnapshotsGiveTheSameBits() {
        double[] times = IntStream.rangeClosed(0, 150).asDoubleStream().toArray();
        BalkingQueue queue = queue(150, 1.5, 1, n -> Math.max(1 - n / 10.0, 0));
        MomentSolver.Solved expected = null;
        long updates = 0;
        for (long bytes : new long[] {Long.MAX_VALUE, 600_000, 100_000, 0}) {
            CountSolves day = day(queue, 140, 1e-10, times);
            MomentSolver.Solved found = day.solve(day.sweeps(bytes, 1e-16));
            expected = expected == null ? found : expected;
            assertThat(found).usingRecursiveComparison().isEqualTo(expected);
            assertThat(day.workspace.updates())
                    .as("less memory takes more work")
                    .isGreaterThan(updates);
            updates = day.workspace.updates();
        }
    }

    @Test
    void manyTimesAreCrossedInLegsWithTheSameValues() {
        BalkingQueue queue = queue(400, 1.5, 1, n -> Math.max(1 - n / 30.0, 0));
        CountSolves dense =
                day(queue, 400, 1e-10, IntStream.range(0, 400).asDoubleStream().toArray());
        Sweeps sweeps = dense.sweeps(-1, 1e-18);
        assertThat(new CountPlan(sweeps.planner.plan()).hasLongLegs()).isTrue();
        Summary found = dense.solve(sweeps).summaries().get(123);
        Summary alone =
                day(queue, 400, 1e-10, 123).solver().solve(2, null).summaries().get(1);
        assertThat(found.meanJoined()).isCloseTo(alone.meanJoined(), within(1e-11));
        assertThat(found.of(Tally.BALKED).variance())
                .isCloseTo(alone.of(Tally.BALKED).variance(), within(1e-10));
    }

    @Test
    void theGuideOnEveryStateGivesTheSameAnswer() {
        CountSolves day = day(queue(20, 2, 2, n -> Math.max(1 - n / 6.0, 0)), 25, 1e-12, 7);
        Sweeps layered = day.sweeps(-1, 1e-18);
        assertThat(layered.leaveValley()).isTrue();
        MomentSolver.Solved found = day.solve(layered);
        MomentSolver.Solved expected = day.solver().solve(2, null);
        assertThat(found.posterior().evidence().logProbability())
                .isCloseTo(expected.posterior().evidence().logProbability(), within(1e-12));
        for (int i = 0; i < 3; i++) {
            double[] values = CountSolves.values(found.summaries().get(i));
            double[] wanted = CountSolves.values(expected.summaries().get(i));
            for (int j = 0; j < values.length; j++) {
                assertThat(values[j]).isCloseTo(wanted[j], within(1e-12 * Math.max(1, wanted[j])));
            }
        }
    }

    private static CountSolves day(BalkingQueue queue, int joined, double tolerance, double... times) {
        return new CountSolves(queue, joined, times, ForkJoinPool.commonPool(), 2, tolerance);
    }
}
