package org.balkline.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.counts.CountSolves.queue;

import java.util.stream.IntStream;
import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.CountCondition;
import org.balkline.kernel.Kernels;
import org.balkline.runtime.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    static SlabPlan plan(Problem problem, double strictest) {
        return new Planner(problem, Kernels.of("scalar"), false, 1, strictest, new TiltCurve(), Progress.silent())
                .plan();
    }

    @Test
    void theGuideFindsALongQueueThatOnlyTheConditionMakesLikely() {
        // A queue of 100 is out of reach on an ordinary day, yet one very long service is the likeliest way to K.
        Problem problem = Problem.of(queue(1500, 0.5, 5, n -> n < 100 ? 1 : 0), CountCondition.joined(200));
        Guide guide = plan(problem, 1e-12).guide;
        assertThat(guide.chain.cap).isEqualTo(100);
        assertThat(guide.stretches).anyMatch(stretch -> stretch.hi == guide.chain.rows(0).count);
    }

    @Test
    void theGuideStopsShortOfKWhereQueuesStayShort() {
        Problem problem = Problem.of(queue(4000, 0.3, 1, n -> 1), CountCondition.joined(1300));
        Guide guide = plan(problem, 1e-12).guide;
        assertThat(guide.chain.cap).isLessThan(130);
        // Without balking the count is Poisson, so the tilt is K over its mean.
        assertThat(guide.tilt.ratio()).isCloseTo(1300 / 1200.0, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 1, 1.5})
    void theCapStaysLowWhenKIsBelowDemandAndBetaNeverEnds(double cv) {
        Problem problem = Problem.of(queue(3000, 2, cv, n -> 1.0 / (n + 1)), CountCondition.joined(1800));
        assertThat(plan(problem, 1e-12).guide.chain.cap).isLessThan(130);
    }

    @ParameterizedTest
    @CsvSource({"0.6, 3", "1, 3", "2, 3", "0.6, 7", "1, 7", "2, 7"})
    void aGuideWithACapBoundsTheWholeChainFromAbove(double cv, double rate) {
        Problem problem = Problem.of(queue(200, rate, cv, n -> 1.0 / (n + 1)), CountCondition.joined(150));
        double[] whole = logFuture(new Chain(problem, 150, false));
        for (int cap : new int[] {3, 6, 12}) {
            double[] capped = logFuture(new Chain(problem, cap, false));
            for (int row = 0; row < capped.length; row++) {
                assertThat(capped[row]).isGreaterThan(whole[row] - 1e-9);
            }
        }
    }

    private static double[] logFuture(Chain chain) {
        BackwardWalk.Stepper series = new BackwardWalk.Stepper() {
            @Override
            public double mostSteps(int period, Step step) {
                return 500;
            }

            @Override
            public double[] run(
                    int period, Step step, double duration, Scale end, double time, int output, Progress progress) {
                return step.series(false, end.mantissa, step.weights(duration, 0, 1e-14, 0).weights, progress);
            }

            @Override
            public void handOver(int period, Scale before, Scale after) {}
        };
        Scale h = BackwardWalk.backward(chain, 0.1, chain.overflows(), chain.problem.times, series, Progress.silent());
        return IntStream.range(0, chain.rows(0).count)
                .mapToDouble(row -> Scale.log(h.mantissa[row], h.exponent[row]))
                .toArray();
    }

    @Test
    void slabsFollowTheRatesOfTheRowsThatMatter() {
        // Arrivals are fast only at an empty queue, which is never seen again once the line has formed.
        Problem problem =
                Problem.of(queue(400, 200, 1, n -> n < 30 ? 1 : n < 60 ? 0.04 : 0), CountCondition.joined(460));
        SlabPlan plan = plan(problem, 1e-4).inParts();
        assertThat(plan.steps).isLessThan(0.5 * 200 * 400);
        assertThat(plan.size()).isLessThan(plan.guide.stretches.size() / 2);
    }
}
