package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.balkline.oracle.Values.assertClose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.balkline.History;
import org.balkline.HistoryFit;
import org.balkline.Observation;
import org.balkline.Solver;
import org.balkline.Warning;
import org.balkline.dense.DenseReference;
import org.balkline.oracle.Trials.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * A history has numerical code of its own, which approximates. With the rates and both cv's stated, nothing is left to
 * fit, so a day's losses must be near those of the dense reference, and counts that it finds impossible must be refused.
 */
class RandomHistoryTest {
    private static final double ACCURACY = 0.02;
    private static final double NEARLY_ALL = 0.9;

    /** For each day, whether its probability and variance are as accurate as its means. Far in a tail they are not. */
    private final List<Boolean> accurate = new ArrayList<>();

    @Test
    void lossesOfADay() {
        Trials.run(500, 25, counted(RandomDayTest.SHORT::draw), this::losses).assertCompared(NEARLY_ALL);
        Trials.run(0, 5, counted(RandomDayTest.VARYING::draw), this::losses).assertCompared(NEARLY_ALL);
        assertNearlyAllAccurate();
    }

    @Test
    @Tag("slow")
    void manyMoreDays() {
        Trials.run(5000, 300, counted(RandomDayTest.SHORT::draw), this::losses).assertCompared(NEARLY_ALL);
        assertNearlyAllAccurate();
    }

    @Test
    @Tag("slow")
    void longAndVaryingDays() {
        Trials.run(5000, 80, RandomDayTest.LONG::draw, this::losses).assertCompared(0.6);
        Trials.run(5000, 10, RandomDayTest.VARYING::draw, this::losses).assertCompared(0.6);
        assertNearlyAllAccurate();
    }

    private void assertNearlyAllAccurate() {
        assertThat(Collections.frequency(accurate, false)).isLessThanOrEqualTo(accurate.size() / 30);
    }

    /** A history needs a count, so a day without any is drawn again. */
    private static LongFunction<RandomDay> counted(LongFunction<RandomDay> draw) {
        return seed -> LongStream.iterate(seed, next -> next + 1_000_000)
                .mapToObj(draw)
                .filter(day -> !day.observation.isEmpty())
                .findFirst()
                .orElseThrow();
    }

    Verdict losses(RandomDay day) {
        if (day.observation.isEmpty()) {
            return Verdict.IMPOSSIBLE;
        }
        List<Observation.Interval> intervals = day.observation.intervals(day.queue.horizon());
        double[] ends =
                intervals.stream().mapToDouble(Observation.Interval::until).toArray();
        Verdict verdict = RandomDayTest.withDense(day, unused -> {
            DenseReference dense = DenseReference.given(day.queue, day.observation, 2, ends);
            HistoryFit fit = fit(day);
            HistoryFit.Day found = fit.days().get(0);
            if (!found.complete()) {
                assertThat(found.warnings()).isNotEmpty();
                return Verdict.TOO_LARGE;
            }

            Map<String, Double> end = dense.at(day.queue.horizon()).values();
            HistoryFit.Loss lost = found.lost().orElseThrow();
            boolean simplified =
                    fit.typedWarnings().stream().anyMatch(warning -> warning.kind() == Warning.Kind.SIMPLIFIED_MODEL);
            if (simplified && !isNear(lost.mean(), end.get("mean_lost"))) {
                // The fit has said that it is off. Such days count against the share compared.
                return Verdict.TOO_LARGE;
            }
            accurate.add(isNear(found.logProbability().orElseThrow(), dense.logProbability())
                    && isNear(Math.pow(lost.standardDeviation(), 2), end.get("var_lost")));
            assertClose("level", found.demandLevel().orElseThrow(), dense.meanDemandLevel(), ACCURACY);
            assertClose("lost", lost.mean(), end.get("mean_lost"), ACCURACY);
            double sum = 0;
            for (int i = 0; i < ends.length; i++) {
                sum += found.intervals().get(i).lost().orElseThrow().mean();
                assertClose(
                        "lost by " + ends[i], sum, dense.at(ends[i]).values().get("mean_lost"), ACCURACY);
            }
            return Verdict.ON_COUNTS;
        });
        if (verdict == Verdict.IMPOSSIBLE) {
            assertThatThrownBy(() -> fit(day)).hasMessageContaining("no day whose counts can happen");
            return Verdict.ON_COUNTS;
        }
        return verdict;
    }

    private static HistoryFit fit(RandomDay day) {
        return History.builder()
                .day("day", "all", 0, day.queue, day.observation)
                .keepRates()
                .demandCv(day.queue.demandCv())
                .intervalCv(day.queue.intervalCv())
                .build()
                .fitWithoutSensitivity(Solver.create());
    }

    private static boolean isNear(double found, double exact) {
        return Math.abs(found - exact) <= ACCURACY * Math.max(1, Math.abs(exact));
    }
}
