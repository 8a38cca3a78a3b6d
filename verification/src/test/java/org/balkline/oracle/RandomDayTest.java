package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.oracle.SamplePathTest.assertAverage;
import static org.balkline.oracle.Values.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.balkline.Backend;
import org.balkline.Complex;
import org.balkline.CountDistribution;
import org.balkline.Counted;
import org.balkline.Engine;
import org.balkline.GeneratingFunction;
import org.balkline.InvalidInputException;
import org.balkline.JointLaw;
import org.balkline.Observation;
import org.balkline.SamplePath;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.dense.DenseLaw;
import org.balkline.dense.DenseReference;
import org.balkline.oracle.RandomDay.Size;
import org.balkline.oracle.Trials.Verdict;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** On days that combine all the features, every kind of result is within its bound of the dense reference. */
class RandomDayTest {
    static final Size SHORT = new Size(8, 6, 3, false, false);
    static final Size LONG = new Size(40, 10, 3, true, false);
    static final Size VARYING = new Size(4, 3, 2, false, true);

    @Test
    void moments() {
        assertMostlyOnBothEngines(Trials.run(0, 40, SHORT::draw, RandomDayTest::moments));
    }

    @Test
    void momentsWhenDemandVaries() {
        assertMostlyOnBothEngines(Trials.run(0, 5, VARYING::draw, RandomDayTest::moments));
    }

    @Test
    void anEighthMomentReachesFarIntoTheTailOfTheLevel() {
        Trials.run(1017, 1, VARYING::draw, RandomDayTest::moments).assertCompared(1);
    }

    @Test
    void distributions() {
        assertMostlyOnBothEngines(Trials.run(100, 12, SHORT::draw, RandomDayTest::distributions));
    }

    @Test
    void jointLawsAndPaths() {
        Trials.run(200, 25, SHORT::draw, RandomDayTest::jointLaws).assertCompared(0.6);
        Trials.run(300, 12, SHORT::draw, RandomDayTest::paths).assertCompared(0.6);
    }

    @Test
    @Tag("slow")
    void manyMoreDays() {
        assertMostlyOnBothEngines(Trials.run(1000, 300, SHORT::draw, RandomDayTest::moments));
        assertMostlyOnBothEngines(Trials.run(1000, 50, LONG::draw, RandomDayTest::moments));
        assertMostlyOnBothEngines(Trials.run(1000, 20, VARYING::draw, RandomDayTest::moments));
        assertMostlyOnBothEngines(Trials.run(2000, 60, SHORT::draw, RandomDayTest::distributions));
        assertMostlyOnBothEngines(Trials.run(2000, 6, VARYING::draw, RandomDayTest::distributions));
        Trials.run(3000, 10, VARYING::draw, RandomDayTest::jointLaws).assertCompared(0.5);
        Trials.run(4000, 10, VARYING::draw, RandomDayTest::paths).assertCompared(0.5);
    }

    private static void assertMostlyOnBothEngines(Trials trials) {
        trials.assertCompared(0.5).assertOnBothEngines(0.4);
    }

    static Verdict moments(RandomDay day) {
        return withDense(
                day,
                dense -> onEachEngine(day, solver -> {
                    for (Backend backend : Backends.all()) {
                        Solution solution = solver.withBackend(backend).given(day.queue, day.observation);
                        assertThat(solution.backend()).isEqualTo(backend);
                        assertBounded(day, solution, dense);
                    }
                }));
    }

    static Verdict distributions(RandomDay day) {
        return withDense(day, dense -> {
            double time = day.times[day.times.length / 2];
            double[] balked = DenseReference.balkedDistribution(day.queue, day.observation, time);
            double[] lost = DenseReference.lostDistribution(day.queue, day.observation, time);
            double allowed = day.tolerance + Values.ROUNDING;
            assertTransforms(day, time, balked);
            return onEachEngine(day, solver -> {
                assertSameLaw("balked", solver.balkedDistribution(day.queue, day.observation, time), balked, allowed);
                assertSameLaw("lost", solver.lostDistribution(day.queue, day.observation, time), lost, allowed);
                List<CountDistribution> inSystem = solver.inSystemDistributions(day.queue, day.observation);
                assertThat(inSystem).hasSize(day.times.length);
                for (int i = 0; i < day.times.length; i++) {
                    double[] expected = inSystem(dense.at(day.times[i]), inSystem.get(i));
                    assertSameLaw("in system at " + day.times[i], inSystem.get(i), expected, allowed);
                }
            });
        });
    }

    static Verdict jointLaws(RandomDay day) {
        return withDense(day, dense -> {
            List<JointLaw> laws = new ArrayList<>();
            Solution solution = day.solver().given(day.queue, day.observation, laws::add);

            assertBounded(day, solution, dense);
            assertThat(laws.stream().mapToDouble(JointLaw::time).toArray())
                    .containsExactly(
                            Arrays.stream(day.times).sorted().distinct().toArray());
            double allowed = solution.errorBound() + Values.ROUNDING;
            for (JointLaw law : laws) {
                DenseLaw exact = dense.at(law.time());
                assertSameLaw("in system", law.inSystem(), inSystem(exact, law.inSystem()), allowed);
                // With no count at all, the solver's k moves and the reference's stands still.
                if (!day.observation.isEmpty()) {
                    assertThat(exact.difference(law))
                            .as("joint law at %s", law.time())
                            .isLessThan(allowed);
                }
            }
            return Verdict.ON_COUNTS;
        });
    }

    static Verdict paths(RandomDay day) {
        return withDense(day, unused -> {
            List<SamplePath> paths = day.solver().withTolerance(1e-8).samplePaths(day.queue, day.observation, 1500, 7);

            assertThat(paths).hasSize(1500).allSatisfy(path -> assertHasTheCounts(day, path));
            for (DenseLaw law : DenseReference.given(day.queue, day.observation, 2, day.times)
                    .series()) {
                double t = law.time();
                Map<String, Double> exact = law.values();
                double lost = exact.get("mean_lost");
                assertAverage(paths, path -> path.joined(t), exact.get("mean_joined"));
                assertAverage(paths, path -> path.inSystem(t), exact.get("mean_in_system"));
                assertAverage(paths, path -> path.balked(t), exact.get("mean_balked"));
                assertAverage(paths, path -> between(path.renegeTimes(), 0, t), exact.get("mean_reneged"));
                assertAverage(
                        paths,
                        path -> Math.pow(path.balked(t) + between(path.renegeTimes(), 0, t) - lost, 2),
                        exact.get("var_lost"));
            }
            return Verdict.ON_COUNTS;
        });
    }

    /** Makes a comparison if the counts can happen. If they cannot, the solver must refuse them. */
    static Verdict withDense(RandomDay day, Function<DenseReference, Verdict> compare) {
        try {
            DenseReference dense;
            try {
                dense = day.waits
                        ? DenseReference.givenWithWaits(day.queue, day.observation, day.moments, day.times)
                        : DenseReference.given(day.queue, day.observation, day.moments, day.times);
            } catch (SolveException e) {
                assertThat(e).hasMessageContaining("cannot happen");
                assertRefusedOrAbsurd(day);
                return Verdict.IMPOSSIBLE;
            }
            return compare.apply(dense);
        } catch (InvalidInputException e) {
            if (!e.problem().contains("too large for the dense reference")) {
                throw e;
            }
            return Verdict.TOO_LARGE;
        }
    }

    private static void assertRefusedOrAbsurd(RandomDay day) {
        try {
            assertThat(day.solver().given(day.queue, day.observation).logProbability())
                    .isLessThan(Math.log(1e-250));
        } catch (InvalidInputException e) {
            assertThat(e.parameter()).as(e.getMessage()).isIn("joined", "served", "counts");
        }
    }

    /** The solver's own choice and the count window must answer. The frequency window may decline. */
    private static Verdict onEachEngine(RandomDay day, Consumer<Solver> check) {
        check.accept(day.solver());
        check.accept(day.solver().withEngine(Engine.COUNTS));
        return Trials.unlessDeclined(() -> check.accept(day.solver().withEngine(Engine.FREQUENCIES)));
    }

    private static void assertBounded(RandomDay day, Solution solution, DenseReference dense) {
        String where = " on " + solution.engine() + ", " + solution.backend() + ", bound " + solution.errorBound();
        double allowed = solution.errorBound() + Values.ROUNDING;
        assertThat(solution.errorBound()).isBetween(0.0, day.tolerance);
        assertClose("log probability" + where, solution.logProbability(), dense.logProbability(), allowed);
        assertClose("level" + where, solution.demandLevel().mean(), dense.meanDemandLevel(), allowed);
        assertClose("its sd" + where, solution.demandLevel().standardDeviation(), dense.sdDemandLevel(), allowed);
        assertThat(solution.series()).hasSize(day.times.length);
        for (Snapshot snapshot : solution.series()) {
            dense.at(snapshot.time())
                    .differences(snapshot)
                    .forEach((name, error) -> assertThat(error)
                            .as("error in %s at %s%s", name, snapshot.time(), where)
                            .isLessThan(allowed));
        }
    }

    /** The reference's law, to some way past the end of the solver's. */
    private static double[] inSystem(DenseLaw exact, CountDistribution found) {
        return IntStream.range(0, found.max() + 10)
                .mapToDouble(exact::probabilityInSystem)
                .toArray();
    }

    private static void assertSameLaw(String what, CountDistribution actual, double[] expected, double allowed) {
        assertThat(actual.min()).isNotNegative();
        for (int n = 0; n <= Math.max(actual.max(), expected.length); n++) {
            assertThat(actual.probability(n))
                    .as("Pr[%s = %d]", what, n)
                    .isNotNegative()
                    .isCloseTo(n < expected.length ? expected[n] : 0, within(allowed));
        }
    }

    private static void assertTransforms(RandomDay day, double time, double[] balked) {
        List<GeneratingFunction> found = new ArrayList<>();
        Complex z = new Complex(0.9 * Math.cos(0.7), 0.9 * Math.sin(0.7));
        day.solver().withTimes(time).generatingFunction(day.queue, day.observation, z, found::add);

        double re = 0;
        double im = 0;
        for (int n = 0; n < balked.length; n++) {
            re += balked[n] * Math.pow(0.9, n) * Math.cos(0.7 * n);
            im += balked[n] * Math.pow(0.9, n) * Math.sin(0.7 * n);
        }
        assertThat(found).hasSize(1);
        assertClose("Re E[z^B]", found.get(0).total().re(), re, day.tolerance + Values.ROUNDING);
        assertClose("Im E[z^B]", found.get(0).total().im(), im, day.tolerance + Values.ROUNDING);
    }

    private static void assertHasTheCounts(RandomDay day, SamplePath path) {
        double[] counted = day.observation.counted() == Counted.SERVED ? path.departureTimes() : path.joinTimes();
        double from = 0;
        for (Observation.Interval interval : day.observation.intervals(day.queue.horizon())) {
            int found = between(counted, from, interval.until());
            assertThat(found).isEqualTo(interval.count().orElse(found));
            from = interval.until();
        }
    }

    private static int between(double[] times, double from, double to) {
        return (int) Arrays.stream(times).filter(t -> t > from && t <= to).count();
    }
}
