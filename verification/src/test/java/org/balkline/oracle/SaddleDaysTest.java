package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Engine;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.Solution;
import org.balkline.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The saddle engine only estimates its error. On random and awkward days, its distance from a tight solve with a proved
 * bound must stay within the error that it states. {@code -Dsaddle.seeds=N} runs N days of each kind in the slow tests.
 */
class SaddleDaysTest {
    private static final int SEEDS = Integer.getInteger("saddle.seeds", 10);
    private static final long FIRST_SEED = Long.getLong("saddle.firstSeed", 1000);

    /** How the days of one kind ended. */
    private static final class Score {
        int compared;
        int onSaddle;
        /** The largest true error beyond rounding, as a share of the stated one. */
        double worst;
    }

    @ParameterizedTest
    @EnumSource
    void aFewLongDays(LongDay.Kind kind) {
        assertThat(longDays(kind, 0, 2).compared).isEqualTo(2);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource
    void manyLongDays(LongDay.Kind kind) {
        Score score = longDays(kind, FIRST_SEED, SEEDS);
        report(kind, score);
        assertThat(score.compared).isEqualTo(SEEDS);
        // The other kinds are there to be handed over.
        boolean smooth = EnumSet.of(LongDay.Kind.SHIFTS, LongDay.Kind.SETTLED, LongDay.Kind.CLOCKWORK)
                .contains(kind);
        assertThat(score.onSaddle).isGreaterThanOrEqualTo(smooth ? SEEDS / 3 : 0);
    }

    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"LATTICE", "TWO_MODES", "BURSTS", "FAR_FROM_DEMAND"})
    void manyAwkwardDays(AwkwardDay.Kind kind) {
        Score score = new Score();
        Trials.run(
                        FIRST_SEED,
                        SEEDS,
                        seed -> new AwkwardDay(kind, seed),
                        day -> compare(day.solver, day.queue, day.observation, day.tolerance, score))
                .assertCompared(0.5);
        report(kind, score);
    }

    @Tag("slow")
    @Test
    void manyDaysWithEveryFeature() {
        Score score = new Score();
        RandomDay.Size size = new RandomDay.Size(600, 8, 2, false, false);
        Trials.run(
                        FIRST_SEED,
                        SEEDS,
                        size::draw,
                        day -> compare(day.solver(), day.queue, day.observation, day.tolerance, score))
                .assertCompared(0.4);
        report("every feature", score);
    }

    /** A distribution takes a window fifty solves, so these are the shorter of the days. */
    @Tag("slow")
    @ParameterizedTest
    @EnumSource(names = {"SHIFTS", "SETTLED", "NEAR_CRITICAL"})
    void distributionsOfTheNumberLost(LongDay.Kind kind) {
        List<LongDay> days = LongStream.iterate(FIRST_SEED, seed -> seed + 1)
                .mapToObj(seed -> new LongDay(kind, seed))
                .filter(day -> day.queue.horizon() < (kind == LongDay.Kind.SHIFTS ? 50 : 800))
                .limit(SEEDS / 10 + 1)
                .toList();
        for (LongDay day : days) {
            Solver solver = day.solver.withTolerance(1e-8).withTimes(day.queue.horizon() / 3, day.queue.horizon());
            List<CountDistribution> found =
                    solver.withEngine(Engine.SADDLE).lostDistributions(day.queue, day.observation);
            List<CountDistribution> proved = solver.withProvedBound().lostDistributions(day.queue, day.observation);
            for (int time = 0; time < 2; time++) {
                double apart = 0;
                for (int lost = 0; lost < 10_000; lost++) {
                    apart = Math.max(
                            apart,
                            Math.abs(found.get(time).probability(lost)
                                    - proved.get(time).probability(lost)));
                }
                assertThat(apart).as("%s", day).isLessThan(1e-9);
            }
        }
    }

    private static Score longDays(LongDay.Kind kind, long firstSeed, int count) {
        Score score = new Score();
        Trials.run(
                firstSeed,
                count,
                seed -> new LongDay(kind, seed),
                day -> compare(day.solver, day.queue, day.observation, day.tolerance, score));
        return score;
    }

    private static void report(Object kind, Score score) {
        System.out.printf(
                "%s: %d days, %d on the saddle engine, errors up to %.2g of the stated one%n",
                kind, score.compared, score.onSaddle, score.worst);
    }

    private static Trials.Verdict compare(
            Solver solver, BalkingQueue queue, Observation observation, double tolerance, Score score) {
        Solution found;
        try {
            found = solver.withEngine(Engine.SADDLE).given(queue, observation);
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageContaining("cannot");
            return Trials.Verdict.IMPOSSIBLE;
        }
        score.compared++;
        assertThat(found.errorBound()).isBetween(0.0, tolerance);
        if (found.isErrorProved()) {
            assertThat(found.engine()).isNotEqualTo(Engine.SADDLE);
            return Trials.Verdict.ON_COUNTS;
        }
        score.onSaddle++;
        Solution tight = solver.withProvedBound()
                .withTolerance(Math.min(tolerance, 1e-11))
                .given(queue, observation);
        assertThat(tight.isErrorProved()).isTrue();
        EnginesAgreeTest.assertAgree(found, tight, tolerance);
        for (int i = 0; i < tight.series().size(); i++) {
            Map<String, Double> values = Values.all(found.series().get(i));
            Values.all(tight.series().get(i)).forEach((name, value) -> {
                double apart = Math.abs(values.get(name) - value) / Math.max(Math.abs(value), 1);
                score.worst = Math.max(score.worst, (apart - Values.ROUNDING) / found.errorBound());
            });
        }
        return Trials.Verdict.ON_BOTH_ENGINES;
    }
}
