package org.balkline.guide;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.counts.CountSolves.queue;

import java.util.ArrayList;
import java.util.List;
import org.balkline.chain.Problem;
import org.balkline.day.CountCondition;
import org.balkline.kernel.Kernels;
import org.balkline.runtime.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TiltCurveTest {
    private static Problem day(int room, int joined, double level) {
        return Problem.of(queue(400, level, 1, n -> n < room ? 1 : 0), CountCondition.joined(joined));
    }

    private static Guide guide(Problem problem, TiltCurve curve) {
        return new Planner(problem, Kernels.of("scalar"), false, 1, 1e-6, curve, Progress.silent()).plan().guide;
    }

    /** As a sum takes them: outward from 1, by turns. The server is full above that. */
    private static List<Double> levels() {
        List<Double> levels = new ArrayList<>(List.of(1.0));
        for (int index = 1; index <= 16; index++) {
            levels.addAll(List.of(Math.exp(0.03 * index), Math.exp(-0.03 * index)));
        }
        return levels;
    }

    @ParameterizedTest
    @CsvSource({"1, 200", "5, 330", "40, 390", "40, 460"})
    void mostLevelsNeedNoSearchAndStillHaveKNearTheirMean(int room, int joined) {
        TiltCurve curve = new TiltCurve();
        int searches = 0;
        for (double level : levels()) {
            Guide guide = guide(day(room, joined, level), curve);
            searches += Double.isNaN(guide.tilt.correction()) ? 0 : 1;
            TiltedCount count = new TiltedCount(guide.chain, guide.series, guide.tilt.ratio(), Progress.silent());
            assertThat(count.mean).as("level %s", level).isCloseTo(joined, within(0.7 * Math.sqrt(count.variance)));
            assertThat(guide.tilt.variance() / count.variance).isBetween(0.8, 1.25);
        }
        assertThat(searches).isLessThan(levels().size() / 2);
    }

    @Test
    void aLevelThatIsPlannedAgainGetsTheSameTilt() {
        TiltCurve curve = new TiltCurve();
        List<Tilt> first = levels().stream()
                .map(level -> guide(day(5, 330, level), curve).tilt)
                .toList();
        assertThat(levels().stream().map(level -> guide(day(5, 330, level), curve).tilt))
                .containsExactlyElementsOf(first);
    }

    @Test
    void aLevelFarFromAllOthersIsSearchedFor() {
        TiltCurve curve = new TiltCurve();
        guide(day(5, 330, 1), curve);
        guide(day(5, 330, 1.03), curve);
        Guide far = guide(day(5, 330, 20), curve);
        TiltedCount count = new TiltedCount(far.chain, far.series, far.tilt.ratio(), Progress.silent());
        assertThat(far.tilt.correction()).isNotNaN();
        assertThat(count.mean).isCloseTo(330, within(0.5 * Math.sqrt(count.variance)));
    }

    @Test
    void aCountOfNoneKeepsItsTiltOfZero() {
        TiltCurve curve = new TiltCurve();
        for (double level : new double[] {1, 1.01, 1.02}) {
            assertThat(guide(day(5, 0, level), curve).tilt.ratio()).isZero();
        }
    }
}
