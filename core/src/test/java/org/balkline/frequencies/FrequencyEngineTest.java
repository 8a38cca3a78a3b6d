package org.balkline.frequencies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.counts.CountSolves.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Complex;
import org.balkline.Engine;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.SolveException;
import org.balkline.chain.Problem;
import org.balkline.columns.LaneGroup;
import org.balkline.counts.CountEngine;
import org.balkline.day.CountCondition;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.SlabPlan;
import org.balkline.guide.TiltCurve;
import org.balkline.kernel.Kernels;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.junit.jupiter.api.Test;

/** The frequency window below the solver, where the test sets δ, the lanes, the threads and the memory. */
class FrequencyEngineTest {
    private static final double TOLERANCE = 1e-10;
    private static final Lanes MOMENTS = Lanes.moments(Tally.BALKED, 2, Lanes.CountDetail.MEAN);
    private static final BalkingQueue SHOP = queue(300, 1.5, 1, n -> Math.max(1 - n / 8.0, 0));
    private static final Problem DAY = Problem.of(SHOP, CountCondition.joined(280), 2, 100, 295);

    private record Solved(Sweeps.Result result, List<Law> laws) {}

    @Test
    void itMatchesAPoissonCountWhereBalkingIgnoresTheQueue() {
        Problem problem = Problem.of(queue(500, 1, 1, n -> 0.3), CountCondition.joined(170), 125);
        Solved solved = solve(problem, frequencies(), MOMENTS, 1e-14);
        double log = -150;
        for (int k = 1; k <= 170; k++) {
            log += Math.log(150.0 / k);
        }
        assertThat(solved.result().logProbability()).isCloseTo(log, within(1e-12));
        Law law = solved.laws().get(1);
        assertThat(law.meanCount()).isCloseTo(170 / 4.0, within(1e-11));
        assertThat(law.sum(1) / law.sum(0)).isCloseTo(0.7 * 125, within(1e-11));
        assertThat(solved.laws().get(2).meanCount()).isEqualTo(170);
    }

    @Test
    void noValueMovesByMoreThanTheLostShareTimesItsRange() {
        List<Complex> points = List.of(new Complex(Math.cos(0.1), Math.sin(0.1)), new Complex(0.99, 0));
        for (Lanes lanes : List.of(
                MOMENTS,
                MOMENTS.aboutTheMean(),
                Lanes.moments(Tally.TIME_WAITED, 1, Lanes.CountDetail.NONE),
                Lanes.moments(Tally.JOINED, 1, Lanes.CountDetail.NONE),
                Lanes.moments(Tally.BALKED, 5, Lanes.CountDetail.MEAN),
                Lanes.generatingFunction(Tally.BALKED, points, Lanes.CountDetail.NONE))) {
            compare(DAY, lanes);
        }
    }

    @Test
    void theCountNeedsALaneOnlyForATimeBetweenTheEnds() {
        Problem ends = Problem.of(SHOP, CountCondition.joined(280));
        assertThat(LaneGroup.layout(ends, MOMENTS).count()).isFalse();
        assertThat(LaneGroup.layout(DAY, MOMENTS).count()).isTrue();
        assertThat(LaneGroup.layout(Problem.of(SHOP, CountCondition.NONE), MOMENTS)
                        .count())
                .isTrue();
        compare(ends, MOMENTS);
        compare(ends, Lanes.moments(Tally.BALKED, 0, Lanes.CountDetail.MEAN));
    }

    /** A solve that drops nothing would pass the test above too. */
    @Test
    void aLooserShareSavesWork() {
        assertThat(updates(DAY, 1e-3)).isLessThan(updates(DAY, 1e-13) * 2 / 3);
    }

    @Test
    void tenTimesTheCountCostsAboutTenTimesTheUpdates() {
        long[] updates = IntStream.of(1_000, 10_000)
                .mapToObj(k ->
                        Problem.of(queue(k, 1.5, 1, n -> Math.max(1 - n / 3.0, 0)), CountCondition.joined(k * 3 / 4)))
                .mapToLong(problem -> updates(problem, 1e-6))
                .toArray();
        assertThat(updates[1]).isLessThan(11 * updates[0]);
    }

    /** With a cv of 4 the queue can stand still all day, and no column dies. */
    @Test
    void theForecastIsNearTheUpdatesWithOrWithoutASlowStage() {
        for (double cv : new double[] {1, 4}) {
            BalkingQueue queue = BalkingQueue.builder()
                    .horizon(100)
                    .arrivalRate(1.5)
                    .service(PhaseType.ofMeanAndCv(1, cv))
                    .joinProbability(n -> Math.max(1 - n / 8.0, 0))
                    .build();
            Problem problem = Problem.of(queue, CountCondition.joined(80), 25, 50, 75);
            double cost = frequencies()
                    .cost(sweeps(problem, MOMENTS, frequencies()).planner.plan(), MOMENTS);
            assertThat(cost / updates(problem, 1e-14)).as("cv %s", cv).isBetween(0.8, 2.5);
        }
    }

    @Test
    void threadsAndMemoryLeaveTheBitsAlone() {
        double[] times = IntStream.range(1, 30).mapToDouble(i -> 10.0 * i).toArray();
        Problem problem = Problem.of(SHOP, CountCondition.joined(280), times);
        Solved plain = solve(problem, frequencies(), MOMENTS, 1e-12);
        ForkJoinPool pool = new ForkJoinPool(3);
        try {
            // With no room q is recomputed, and each output time is a round of its own.
            for (long room : new long[] {0, 60_000, 1 << 30}) {
                Workspace workspace = new Workspace(Kernels.of("scalar"), pool, 4);
                Solved other = solve(problem, new FrequencyEngine(workspace, TOLERANCE, room), MOMENTS, 1e-12);
                assertThat(other.result().lostShare()).isEqualTo(plain.result().lostShare());
                assertThat(other.result().atStart()).isEqualTo(plain.result().atStart());
                for (int output = 0; output < problem.times.length; output++) {
                    assertThat(other.laws().get(output).byRow())
                            .isDeepEqualTo(plain.laws().get(output).byRow());
                }
            }
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void oneBackwardSweepServesFurtherTallies() {
        Workspace workspace = workspace();
        Sweeps sweeps = sweeps(DAY, MOMENTS, new FrequencyEngine(workspace, TOLERANCE));
        run(sweeps, MOMENTS, 1e-12);
        long both = workspace.updates();
        run(sweeps, MOMENTS, 1e-12);
        assertThat(workspace.updates() - both).isLessThan(both * 4 / 5);
        // The series that it kept are too short for this order.
        Lanes higher = Lanes.moments(Tally.BALKED, 6, Lanes.CountDetail.NONE);
        assertClose(DAY, higher, run(sweeps, higher, 1e-12), solve(DAY, new CountEngine(workspace), higher, 1e-15));
    }

    @Test
    void itSolvesAShallowValley() {
        compare(valley(30), MOMENTS.aboutTheMean());
        assertThat(solve(valley(30), frequencies(), MOMENTS.aboutTheMean(), 1e-12)
                        .result()
                        .estimated())
                .isPositive();
    }

    @Test
    void itDeclinesADeepValleyAndTheCountWindowTakesOver() {
        assertThatThrownBy(() -> solve(valley(200), frequencies(), MOMENTS, 1e-12))
                .isInstanceOf(SolveException.class)
                .hasMessageContaining("cancels");
        Sweeps sweeps = sweeps(valley(200), MOMENTS, new Cheapest(frequencies()), new CountEngine(workspace()));
        assertThat(run(sweeps, MOMENTS, 1e-12).result().engine().name()).isEqualTo(Engine.COUNTS);
    }

    /** Two bursts fill a room of 12 twice, or once if service stalls. A count between the two is less likely. */
    private static Problem valley(double gap) {
        BalkingQueue bursts = BalkingQueue.builder()
                .service(PhaseType.exponential(1))
                .joinProbability(n -> n < 12 ? 1 : 0)
                .period(Period.until(0.001).arrivalRate(2e6))
                .period(Period.until(gap).arrivalRate(0))
                .period(Period.until(gap + 0.001).arrivalRate(2e6))
                .build();
        return Problem.of(bursts, CountCondition.joined(18), gap / 2);
    }

    private record Cheapest(WindowEngine engine) implements WindowEngine {
        @Override
        public Engine name() {
            return engine.name();
        }

        @Override
        public double cost(SlabPlan plan, Lanes lanes) {
            return 0;
        }

        @Override
        public double backwardShare(SlabPlan plan, Lanes lanes) {
            return engine.backwardShare(plan, lanes);
        }

        @Override
        public Backward sweepBack(SlabPlan plan, Lanes lanes, double allowance, Progress progress) {
            return engine.sweepBack(plan, lanes, allowance, progress);
        }
    }

    @Test
    void anInterruptFromTheListenerStopsEitherSweep() {
        for (double from : new double[] {0.1, 0.7}) {
            List<Double> seen = new ArrayList<>();
            Progress progress = new Progress(fraction -> {
                seen.add(fraction);
                if (fraction > from) {
                    Thread.currentThread().interrupt();
                }
            });
            Sweeps sweeps = sweeps(DAY, MOMENTS, frequencies());
            try {
                assertThatThrownBy(() -> sweeps.run(MOMENTS, 1e-12, 4, (output, law) -> {}, progress))
                        .isInstanceOf(CancellationException.class);
            } finally {
                Thread.interrupted();
            }
            assertThat(seen.get(seen.size() - 1)).isBetween(from, from + 0.1);
        }
    }

    private static void compare(Problem problem, Lanes lanes) {
        Solved exact = solve(problem, new CountEngine(workspace()), lanes, 1e-15);
        for (double share : new double[] {1e-2, 1e-6, 1e-12}) {
            Solved solved = solve(problem, frequencies(), lanes, share);
            assertThat(solved.result().lostShare()).isLessThanOrEqualTo(share);
            assertClose(problem, lanes, solved, exact);
        }
    }

    private static void assertClose(Problem problem, Lanes lanes, Solved solved, Solved exact) {
        double share = solved.result().lostShare() + 1e-13;
        assertThat(solved.result().logProbability()).isCloseTo(exact.result().logProbability(), within(share));
        for (int output = 0; output < problem.times.length; output++) {
            Law law = solved.laws().get(output);
            Law other = exact.laws().get(output);
            assertThat(law.centre()).isEqualTo(other.centre());
            double range = lanes.range(problem, law.time()) + law.centre();
            for (int lane = 1; lane < lanes.size(); lane++) {
                double scale = lane <= lanes.order() ? Math.pow(range, lane) / Law.factorial(lane) : 2;
                assertThat(law.sum(lane) / law.sum(0))
                        .as("lane %d at %s", lane, law.time())
                        .isCloseTo(other.sum(lane) / other.sum(0), within(share * scale));
            }
            assertThat(meanInSystem(law)).isCloseTo(meanInSystem(other), within(share * problem.span.longest()));
            if (lanes.count() == Lanes.CountDetail.MEAN) {
                assertThat(law.meanCount()).isCloseTo(other.meanCount(), within(share * problem.mostCounted()));
            }
        }
    }

    private static double meanInSystem(Law law) {
        double[] shares = law.inSystem();
        return law.firstInSystem()
                + IntStream.range(0, shares.length)
                        .mapToDouble(i -> i * shares[i])
                        .sum();
    }

    private static long updates(Problem problem, double share) {
        Workspace workspace = workspace();
        solve(problem, new FrequencyEngine(workspace, TOLERANCE), MOMENTS, share);
        return workspace.updates();
    }

    private static Workspace workspace() {
        return new Workspace(Kernels.of("scalar"), ForkJoinPool.commonPool(), 1);
    }

    private static FrequencyEngine frequencies() {
        return new FrequencyEngine(workspace(), TOLERANCE);
    }

    private static Sweeps sweeps(Problem problem, Lanes lanes, WindowEngine... engines) {
        return new Sweeps(
                problem,
                Kernels.of("scalar"),
                Arrays.asList(engines),
                lanes,
                TOLERANCE,
                1e-15,
                new TiltCurve(),
                Progress.silent());
    }

    private static Solved solve(Problem problem, WindowEngine engine, Lanes lanes, double share) {
        return run(sweeps(problem, lanes, engine), lanes, share);
    }

    private static Solved run(Sweeps sweeps, Lanes lanes, double share) {
        List<Law> laws = new ArrayList<>();
        int last = sweeps.problem.times.length - 1;
        return new Solved(sweeps.run(lanes, share, last, (output, law) -> laws.add(law), Progress.silent()), laws);
    }
}
