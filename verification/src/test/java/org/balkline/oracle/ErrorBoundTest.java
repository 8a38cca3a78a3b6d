package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.balkline.oracle.Queues.linear;
import static org.balkline.oracle.Queues.plain;
import static org.balkline.oracle.Values.ROUNDING;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Engine;
import org.balkline.InvalidInputException;
import org.balkline.JointLaw;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Solution;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The true error is never above the reported bound plus rounding, nor the bound above the tolerance. */
class ErrorBoundTest {
    @Provide
    Arbitrary<Model> models() {
        return Model.any(16, 15, 1.5, 0.7, 3.0, 0.02, 8.0, 0.0);
    }

    @Property(tries = 40, seed = "20262", edgeCases = EdgeCasesMode.NONE)
    void randomModels(
            @ForAll("models") Model model,
            @ForAll @IntRange(max = 70) int fewer,
            @ForAll @IntRange(max = 4) int moments) {
        assertBounded(model.queue(), 70 - fewer, moments, model.times());
    }

    static Stream<Arguments> hardCases() {
        return Stream.of(
                argumentSet("far below demand", plain(60, 6).joinProbability(linear(20)), 15, 3),
                argumentSet("far above demand", plain(40, 0.02).joinProbability(linear(12)), 200, 2),
                argumentSet("nobody joined", plain(50, 3).joinProbability(n -> 0.4), 0, 4),
                argumentSet("long queue", plain(25, 3).joinProbability(n -> 1 / (1 + n / 200.0)), 80, 2),
                argumentSet("rare balking, high J", plain(50, 0.4).joinProbability(n -> n < 14 ? 1 : 0), 25, 16),
                argumentSet("faint balking, high J", plain(20, 1).joinProbability(n -> 1 - 1e-9 * n), 25, 12),
                argumentSet(
                        "a rare jam in which most balk",
                        plain(20, 5).service(PhaseType.ofMeanAndCv(0.01, 30)).joinProbability(n -> n < 2 ? 1 : 0),
                        97,
                        8),
                argumentSet(
                        "two kinds of day, by a rule that is not monotone",
                        plain(40, 2).joinProbability(n -> n >= 30 ? 0 : n >= 2 && n <= 5 ? 0.12 : 1),
                        50,
                        3),
                argumentSet(
                        "burst",
                        plain(60, 0.3)
                                .joinProbability(linear(25))
                                .period(Period.until(30))
                                .period(Period.until(30.05).arrivalRate(2000))
                                .period(Period.until(60)),
                        60,
                        3),
                argumentSet(
                        "no arrivals at the start, in the middle and at the end",
                        plain(50, 0)
                                .joinProbability(linear(15))
                                .period(Period.until(10))
                                .period(Period.until(20).arrivalRate(3))
                                .period(Period.until(30))
                                .period(Period.until(40).arrivalRate(3))
                                .period(Period.until(50)),
                        45,
                        2),
                argumentSet(
                        "no staff, then many, then doors shut",
                        plain(30, 3)
                                .joinProbability((n, servers) -> Math.max(1 - Math.max(n - servers, 0) / 12.0, 0))
                                .period(Period.until(8).servers(0))
                                .period(Period.until(16).servers(9))
                                .period(Period.until(22).servers(0))
                                .period(Period.until(30).joinProbability(n -> 0)),
                        50,
                        2));
    }

    @ParameterizedTest
    @MethodSource
    void hardCases(BalkingQueue.Builder builder, int joined, int moments) {
        BalkingQueue queue = builder.build();
        double horizon = queue.horizon();

        assertThat(assertBounded(queue, joined, moments, 0.1 * horizon, 0.5 * horizon, horizon))
                .as("K can happen")
                .isTrue();
    }

    @Test
    void aLooseToleranceReallyCutsTheWindow() {
        BalkingQueue queue = plain(300, 1.5).joinProbability(linear(12)).build();
        Solver solver = Solver.create().withTimes(150).withEngine(Engine.COUNTS);
        long[] kept = {0};

        Solution loose =
                solver.withTolerance(1e-4).givenJoined(queue, 300, law -> law.forEach((k, l, s, orders) -> kept[0]++));

        assertThat(kept[0]).isLessThan(new Chain(queue, 300).states.size() / 2);
        assertThat(loose.cellUpdates())
                .isLessThan(solver.givenJoined(queue, 300).cellUpdates());
        assertBounded(queue, 300, 2, 150, 300);
    }

    @ParameterizedTest
    @MethodSource("hardCases")
    void withoutTheCondition(BalkingQueue.Builder builder, int unused, int moments) {
        BalkingQueue queue = builder.build();
        double time = 0.1 * queue.horizon();
        AllStates exact = AllStates.unconditioned(builder.horizon(time).build(), moments, time);

        for (double tolerance : new double[] {1e-4, 1e-10}) {
            Solution solution = Solver.create()
                    .withMoments(moments)
                    .withTimes(time)
                    .withTolerance(tolerance)
                    .unconditioned(queue);
            assertBounded(solution, exact, tolerance);
        }
    }

    @Test
    void timesSoDenseThatTheSweepBranches() {
        BalkingQueue queue = plain(200, 1.5).joinProbability(linear(12)).build();
        double[] times =
                IntStream.rangeClosed(0, 2000).mapToDouble(i -> i / 10.0).toArray();
        double[] checked = {0.1, 77.7, 100, 199.9, 200};
        AllStates exact = AllStates.givenJoined(queue, 190, 2, checked);

        for (double tolerance : new double[] {1e-3, 1e-10}) {
            Solution solution =
                    Solver.create().withTimes(times).withTolerance(tolerance).givenJoined(queue, 190);
            assertThat(solution.errorBound()).isBetween(0.0, tolerance);
            for (double time : checked) {
                Values.assertClose(
                        solution.series().get((int) Math.round(10 * time)),
                        exact.values(time),
                        solution.errorBound() + ROUNDING);
            }
        }
    }

    /** Returns whether K can happen. If it cannot, every back end must refuse it. */
    static boolean assertBounded(BalkingQueue queue, int joined, int moments, double... times) {
        AllStates exact = AllStates.givenJoined(queue, joined, moments, times);
        for (Backend backend : Backends.all()) {
            Solver solver = Backends.solver(backend).withMoments(moments).withTimes(times);
            if (!exact.isPossible()) {
                assertThatExceptionOfType(InvalidInputException.class)
                        .isThrownBy(() -> solver.givenJoined(queue, joined))
                        .withMessageStartingWith("joined: ");
                continue;
            }
            for (double tolerance : new double[] {1e-2, 1e-4, 1e-10}) {
                List<JointLaw> laws = new ArrayList<>();
                Solution streamed = solver.withTolerance(tolerance).givenJoined(queue, joined, laws::add);
                assertBounded(streamed, exact, tolerance);
                assertThat(laws)
                        .isNotEmpty()
                        .allSatisfy(
                                law -> assertThat(exact.difference(law)).isLessThan(streamed.errorBound() + ROUNDING));
                // Only a solve without a listener centres its moments, guesses its allowances and may run again.
                assertBounded(solver.withTolerance(tolerance).givenJoined(queue, joined), exact, tolerance);
            }
        }
        return exact.isPossible();
    }

    private static void assertBounded(Solution solution, AllStates exact, double tolerance) {
        assertThat(solution.errorBound()).isBetween(0.0, tolerance);
        Values.assertClose(solution, exact, solution.errorBound() + ROUNDING);
    }
}
