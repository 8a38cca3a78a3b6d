package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.balkline.oracle.Values.assertClose;

import java.util.Map;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Engine;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.oracle.AwkwardDay.Kind;
import org.balkline.oracle.RandomDay.Size;
import org.balkline.oracle.Trials.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** On days too large for the dense reference, the engines agree within the sum of their bounds. */
class EnginesAgreeTest {
    static final Size LARGE = new Size(250, 20, 4, false, false);

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void awkwardCounts(Kind kind) {
        Trials.run(0, 3, seed -> new AwkwardDay(kind, seed), EnginesAgreeTest::agree)
                .assertOnBothEngines(0.3);
    }

    @Test
    void daysWithEveryFeature() {
        Trials.run(0, 4, LARGE::draw, EnginesAgreeTest::agree).assertOnBothEngines(0.4);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void manyMoreAwkwardCounts(Kind kind) {
        Trials.run(1000, kind == Kind.MANY_PHASES ? 8 : 30, seed -> new AwkwardDay(kind, seed), EnginesAgreeTest::agree)
                .assertOnBothEngines(kind == Kind.TWO_MODES ? 0.25 : 0.8);
    }

    @Tag("slow")
    @Test
    void manyMoreDaysWithEveryFeature() {
        Trials.run(1000, 12, LARGE::draw, EnginesAgreeTest::agree).assertOnBothEngines(0.4);
    }

    static Verdict agree(AwkwardDay day) {
        return agree(day.solver, day.queue, day.observation, day.tolerance);
    }

    static Verdict agree(RandomDay day) {
        return agree(day.solver(), day.queue, day.observation, day.tolerance);
    }

    private static Verdict agree(Solver solver, BalkingQueue queue, Observation observation, double tolerance) {
        Solver frequencies = solver.withEngine(Engine.FREQUENCIES);
        Solution tight;
        try {
            // A tight solve, so that the error of a loose one has nothing to hide behind.
            tight = solver.withEngine(Engine.COUNTS)
                    .withTolerance(Math.min(tolerance, 1e-10))
                    .given(queue, observation);
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageContaining("cannot");
            assertThatExceptionOfType(InvalidInputException.class)
                    .isThrownBy(() -> frequencies.given(queue, observation))
                    .withMessage(e.getMessage());
            return Verdict.IMPOSSIBLE;
        }
        assertAgree(solver.given(queue, observation), tight, tolerance);
        return Trials.unlessDeclined(() -> {
            for (Backend backend : Backends.all()) {
                Solver serial = frequencies.withBackend(backend).withThreads(1);
                Solution solution = serial.given(queue, observation);
                assertThat(observation.isEmpty() || solution.engine() == Engine.FREQUENCIES)
                        .isTrue();
                assertAgree(solution, tight, tolerance);
                if (backend == Backend.fastest()) {
                    assertThat(Values.bits(serial.withThreads(2).given(queue, observation)))
                            .isEqualTo(Values.bits(solution));
                }
            }
        });
    }

    static void assertAgree(Solution solution, Solution tight, double tolerance) {
        assertThat(solution.errorBound()).isBetween(0.0, tolerance);
        double allowed = solution.errorBound() + tight.errorBound() + Values.ROUNDING;
        // A variance is a difference of large moments. The solver holds its rounding to the tolerance, not the bound.
        double inVariance = allowed + Math.min(tolerance, 100 * Values.ROUNDING);
        assertClose("log probability", solution.logProbability(), tight.logProbability(), allowed);
        assertClose("level", solution.demandLevel().mean(), tight.demandLevel().mean(), allowed);
        assertThat(solution.series()).hasSameSizeAs(tight.series());
        for (int i = 0; i < tight.series().size(); i++) {
            Snapshot at = solution.series().get(i);
            Map<String, Double> found = Values.all(at);
            Values.all(tight.series().get(i))
                    .forEach((name, value) -> assertClose(
                            name + " at " + at.time() + " on " + solution.engine() + ", " + solution.backend(),
                            found.get(name),
                            value,
                            name.startsWith("variance") ? inVariance : allowed));
        }
    }
}
