package org.balkline.saddle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Engine;
import org.balkline.InvalidInputException;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.chain.Problem;
import org.balkline.day.CountCondition;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.Planner;
import org.balkline.guide.SlabPlan;
import org.balkline.guide.TiltCurve;
import org.balkline.kernel.Kernels;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.junit.jupiter.api.Test;

class SaddleEngineTest {
    private static final Solver SADDLE = Solver.create().withEngine(Engine.SADDLE);

    private static BalkingQueue shop(double horizon) {
        return BalkingQueue.builder()
                .horizon(horizon)
                .arrivalRate(1.5)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> Math.max(1 - n / 10.0, 0))
                .build();
    }

    /** Everyone joins with the same chance, so those who join and those who balk are independent Poisson counts. */
    @Test
    void aHundredMillionCustomersMatchTheClosedForm() {
        double horizon = 2e8;
        int joined = 100_020_000;
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(horizon)
                .arrivalRate(0.625)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> 0.8)
                .build();

        Solution day = Solver.create().withTimes(horizon / 4).givenJoined(queue, joined);

        assertThat(day.engine()).isEqualTo(Engine.SADDLE);
        assertThat(day.isErrorProved()).isFalse();
        assertThat(day.cellUpdates()).isLessThan(100_000_000L);
        double excess = joined - 1e8;
        double stirling =
                excess - joined * Math.log1p(excess / 1e8) - Math.log(2 * Math.PI * joined) / 2 - 1 / (12.0 * joined);
        assertThat(day.logProbability() / stirling).isCloseTo(1, within(1e-11));
        Snapshot quarter = day.series().get(0);
        assertThat(quarter.meanJoined() / (joined / 4.0)).isCloseTo(1, within(1e-11));
        assertThat(quarter.balked().mean() / 6.25e6).isCloseTo(1, within(1e-11));
        assertThat(day.atHorizon().balked().variance() / 2.5e7).isCloseTo(1, within(1e-10));
        // Given K the joins are uniform, which differs from a Poisson stream only by terms in 1/K.
        double load = joined / horizon;
        assertThat(quarter.inSystem().mean()).isCloseTo(load / (1 - load), within(1e-7));
    }

    /** A window would take many minutes. The balks are independent of the joins here, so they are a Poisson count. */
    @Test
    void theDistributionOfTenMillionCustomersLostMatchesTheClosedForm() {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(1e8)
                .arrivalRate(0.125)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> 0.8)
                .build();

        CountDistribution balked = Solver.create().balkedDistribution(queue, 10_000_000, 1e8);

        double mean = 2.5e6;
        double expected = Math.exp(-1 / (12 * mean)) / Math.sqrt(2 * Math.PI * mean);
        for (int count = (int) mean; count < mean + 9000; expected *= mean / ++count) {
            assertThat(balked.probability(count)).isCloseTo(expected, within(1e-14));
        }
    }

    @Test
    void thePlanDoesNotGrowWithK() {
        int stretches = plan(1e6).guide.stretches.size();

        assertThat(plan(1e8).guide.stretches)
                .hasSizeLessThanOrEqualTo(stretches + 2)
                .hasSizeLessThan(20);
    }

    private static SlabPlan plan(double horizon) {
        Problem problem = Problem.of(shop(horizon), CountCondition.joined((int) (0.9 * horizon)));
        return new Planner(problem, Kernels.of("scalar"), false, 3, 1e-20, new TiltCurve(), Progress.silent()).plan();
    }

    @Test
    void qThatIsComputedAgainHasTheSameBits() {
        assertThat(laws(0)).hasSize(31).isEqualTo(laws(Long.MAX_VALUE));
    }

    private static List<String> laws(long roomBytes) {
        double[] times = IntStream.range(1, 30).mapToDouble(i -> 10.0 * i * i).toArray();
        Problem problem = Problem.of(shop(9000), CountCondition.joined(8300), times);
        Lanes lanes = Lanes.moments(Tally.BALKED, 2, Lanes.CountDetail.MEAN).aboutTheMean();
        List<String> laws = new ArrayList<>();
        try (Workspace workspace = new Workspace(Kernels.of("scalar"), ForkJoinPool.commonPool(), 2)) {
            List<WindowEngine> engines = List.of(new SaddleEngine(workspace, 1e-11, true, roomBytes));
            new Sweeps(problem, workspace.backend, engines, lanes, 1e-10, 1e-15, new TiltCurve(), Progress.silent())
                    .run(
                            lanes,
                            1e-15,
                            30,
                            (output, law) -> laws.add(output + Arrays.deepToString(law.byRow())),
                            Progress.silent());
        }
        return laws;
    }

    @Test
    void aSmallCountAndTheJointLawGoToAWindow() {
        Solution small = SADDLE.givenJoined(shop(20), 18);
        Solution joint = SADDLE.withTimes(400).givenJoined(shop(400), 370, law -> {});

        assertThat(List.of(small, joint)).allMatch(day -> day.engine() != Engine.SADDLE && day.isErrorProved());
    }

    @Test
    void aProvedBoundKeepsToTheWindows() {
        Solver solver = Solver.create().withTimes();

        Solution proved = solver.withProvedBound().givenJoined(shop(10_000), 9200);
        Solution quick = solver.givenJoined(shop(10_000), 9200);

        assertThat(proved.engine()).isEqualTo(Engine.FREQUENCIES);
        assertThat(proved.isErrorProved()).isTrue();
        assertThat(proved.windowUpdates()).isEqualTo(proved.cellUpdates());
        assertThat(quick.engine()).isEqualTo(Engine.SADDLE);
        assertThat(quick.windowUpdates()).isBetween(proved.cellUpdates() / 2, proved.cellUpdates() * 2);
        assertThatThrownBy(SADDLE::withProvedBound)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("proved");
        assertThatThrownBy(() -> solver.withProvedBound().withEngine(Engine.SADDLE))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aSumOverLevelsOfDemandIsAnEstimateOnAnyEngine() {
        Solution day = Solver.create().withProvedBound().withTimes().givenJoined(shop(10).withLevelCvs(0.1, 0), 9);

        assertThat(day.isErrorProved()).isFalse();
    }
}
