package org.balkline.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.PhaseType;
import org.balkline.kernel.Kernels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepsTest {
    private static final Progress SILENT = Progress.silent();

    @Test
    void recomputedSnapshotsGiveTheSameBits() {
        double[] times = IntStream.rangeClosed(0, 150).asDoubleStream().toArray();
        Problem problem = new Problem(queue(150, 1.5, 1, n -> Math.max(1 - n / 10.0, 0)), 140, times);
        Method.Answer expected = null;
        long updates = 0;
        for (long bytes : new long[] {Long.MAX_VALUE, 600_000, 100_000, 0}) {
            Crew crew = crew();
            Sweeps sweeps = new Sweeps(problem, crew, 1e-10, 1e-16);
            sweeps.limitSnapshots(bytes);
            Method.Answer found =
                    new Method(problem, crew, 1e-10, SILENT).solve(sweeps, 1e-16, Payload.moments(2, true), null);
            expected = expected == null ? found : expected;
            assertThat(found).usingRecursiveComparison().isEqualTo(expected);
            assertThat(crew.updates()).as("less memory takes more work").isGreaterThan(updates);
            updates = crew.updates();
        }
    }

    @Test
    void manyTimesAreCrossedInLegsWithTheSameValues() {
        BalkingQueue queue = queue(400, 1.5, 1, n -> Math.max(1 - n / 30.0, 0));
        Problem dense =
                new Problem(queue, 400, IntStream.range(0, 400).asDoubleStream().toArray());
        Sweeps sweeps = new Sweeps(dense, crew(), 1e-10, 1e-18);
        assertThat(sweeps.plan(Payload.PROBABILITY).hasLongLegs()).isTrue();
        Summary found = new Method(dense, crew(), 1e-10, SILENT)
                .solve(sweeps, 1e-18, Payload.moments(2, true), null)
                .summaries()
                .get(123);
        Summary alone = new Method(new Problem(queue, 400, new double[] {123}), crew(), 1e-10, SILENT)
                .solve(2, null)
                .summaries()
                .get(1);
        assertThat(found.meanJoined()).isCloseTo(alone.meanJoined(), within(1e-11));
        assertThat(found.varBalked()).isCloseTo(alone.varBalked(), within(1e-10));
    }

    @Test
    void theGuideFindsALongQueueThatOnlyTheConditionMakesLikely() {
        // A queue of 100 is out of reach on an ordinary day, yet one very long service is the likeliest way to K.
        Problem problem = new Problem(queue(1500, 0.5, 5, n -> n < 100 ? 1 : 0), 200, new double[0]);
        Guide guide = new Sweeps(problem, crew(), 1e-10, 1e-12).plan(Payload.PROBABILITY).guide;
        assertThat(guide.chain.rows.cap).isEqualTo(100);
        assertThat(guide.stretches).anyMatch(stretch -> stretch.hi == guide.chain.rows.count);
    }

    @Test
    void theGuideStopsShortOfKWhereQueuesStayShort() {
        Problem problem = new Problem(queue(4000, 0.3, 1, n -> 1), 1300, new double[0]);
        Guide guide = new Sweeps(problem, crew(), 1e-10, 1e-12).plan(Payload.PROBABILITY).guide;
        assertThat(guide.chain.rows.cap).isLessThan(130);
        // Without balking the count is Poisson, so the tilt is K over its mean.
        assertThat(guide.tilt.ratio()).isCloseTo(1300 / 1200.0, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1, 1.5})
    void theCapStaysLowWhenKIsBelowDemandAndBetaNeverEnds(double cv) {
        Problem problem = new Problem(queue(3000, 2, cv, n -> 1.0 / (n + 1)), 1800, new double[0]);
        assertThat(new Sweeps(problem, crew(), 1e-10, 1e-12).plan(Payload.PROBABILITY).guide.chain.rows.cap)
                .isLessThan(130);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1, 2})
    void aGuideWithACapBoundsTheWholeChainFromAbove(double cv) {
        Problem problem = new Problem(queue(200, 3, cv, n -> 1.0 / (n + 1)), 150, new double[0]);
        double[] whole = logFuture(new Chain(problem, 150, false));
        for (int cap : new int[] {3, 6, 12}) {
            double[] capped = logFuture(new Chain(problem, cap, false));
            for (int row = 0; row < capped.length; row++) {
                assertThat(capped[row]).isGreaterThan(whole[row] - 1e-9);
            }
        }
    }

    private static double[] logFuture(Chain chain) {
        int size = chain.rows.count + (chain.overflows() ? 1 : 0);
        Scale h = Walk.backward(
                chain,
                0.1,
                size,
                chain.problem.times,
                500,
                (period, step, duration, end, time, output) ->
                        step.series(false, end.mantissa, new Poisson(step.nu * duration, 0, 1e-14, 0).weights));
        return IntStream.range(0, chain.rows.count)
                .mapToDouble(row -> Scale.log(h.mantissa[row], h.exponent[row]))
                .toArray();
    }

    @Test
    void slabsFollowTheRatesOfTheRowsThatMatter() {
        // Arrivals are fast only at an empty queue, which is never seen again once the line has formed.
        Problem problem = new Problem(queue(400, 200, 1, n -> n < 30 ? 1 : n < 60 ? 0.04 : 0), 460, new double[0]);
        Plan plan = new Sweeps(problem, crew(), 1e-4, 1e-4).plan(Payload.PROBABILITY);
        assertThat(plan.steps).isLessThan(0.5 * 200 * 400);
        assertThat(plan.size()).isLessThan(plan.guide.stretches.size() / 2);
    }

    @Test
    void theGuideOnEveryStateGivesTheSameAnswer() {
        Problem problem = new Problem(queue(20, 2, 2, n -> Math.max(1 - n / 6.0, 0)), 25, new double[] {7});
        Method method = new Method(problem, crew(), 1e-12, SILENT);
        Sweeps layered = new Sweeps(problem, crew(), 1e-12, 1e-18);
        layered.plan(Payload.PROBABILITY);
        assertThat(layered.leaveValley()).isTrue();
        assertThat(method.solve(layered, 1e-18, Payload.moments(2, true), null))
                .usingRecursiveComparison()
                .ignoringFields("steps")
                .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-12 * Math.max(1, b), Double.class)
                .withEqualsForType((a, b) -> Math.abs(a[2] - b[2]) <= 1e-12 * Math.max(1, b[2]), double[].class)
                .isEqualTo(method.solve(2, null));
    }

    private static Crew crew() {
        return new Crew(Kernels.of(Backend.SCALAR), ForkJoinPool.commonPool(), 2);
    }

    static BalkingQueue queue(double horizon, double rate, double cv, IntToDoubleFunction rule) {
        return BalkingQueue.builder()
                .horizon(horizon)
                .arrivalRate(rate)
                .service(PhaseType.ofMeanAndCv(1, cv))
                .joinProbability(rule)
                .build();
    }
}
