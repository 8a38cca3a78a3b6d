package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;

/** Ways of asking the same question, which must get the same answer. */
class InvarianceTest {
    @EveryBackend
    void theUnitOfTimeChangesNeitherTheAnswerNorTheWork(Backend backend) {
        Solution plain = inUnits(backend, 1);

        for (double unit : new double[] {1e6, 1e-6}) {
            Solution rescaled = inUnits(backend, unit);
            Values.assertClose(rescaled, plain, 1e-10);
            assertThat(rescaled.cellUpdates()).isCloseTo(plain.cellUpdates(), withinPercentage(1));
        }
    }

    private static Solution inUnits(Backend backend, double unit) {
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(unit, 2))
                .joinProbability(Queues.linear(20))
                .period(Period.until(70 * unit).arrivalRate(1.5 / unit))
                .period(Period.until(150 * unit).arrivalRate(0.9 / unit))
                .build();
        return Backends.solver(backend).withTimes(33 * unit, 150 * unit).givenJoined(queue, 140);
    }

    @EveryBackend
    void timesThatAreUnsortedOrRepeatedGiveTheValuesOfAPlainGrid(Backend backend) {
        Solver solver = Backends.solver(backend);
        List<Snapshot> grid = solver.withTimes(
                        IntStream.rangeClosed(0, 30).asDoubleStream().toArray())
                .givenJoined(Queues.rush(), 40)
                .series();

        Solution odd = solver.withTimes(18, 3, 29, 3, 0, 18, -0.0).givenJoined(Queues.rush(), 40);

        assertThat(odd.series().stream().map(snapshot -> (int) snapshot.time()))
                .containsExactly(18, 3, 29, 3, 0, 18, 0);
        odd.series().forEach(at -> Values.assertClose(at, Values.of(grid.get((int) at.time())), 2e-10));
        Values.assertClose(odd.atHorizon(), Values.of(grid.get(30)), 2e-10);
    }

    @EveryBackend
    void timesAllJustBeforeTheHorizonOrJustAfterACutAreRight(Backend backend) {
        for (double[] times : new double[][] {
            {30 - 1e-3, 30 - 1e-6, 30 - 1e-9, 30 - 1e-12, Math.nextDown(30.0)},
            {1e-100, 1e-12, Math.nextDown(10.0), Math.nextUp(10.0)}
        }) {
            Solution solution = Backends.solver(backend).withTimes(times).givenJoined(Queues.rush(), 40);

            Values.assertClose(solution, AllStates.givenJoined(Queues.rush(), 40, 2, times), 1e-10);
        }
    }

    @EveryBackend
    void aTinyHorizonGivesNoNegativeValue(Backend backend) {
        BalkingQueue queue = Queues.paper(1e-9, 1.5);
        Solver solver = Backends.solver(backend).withMoments(3);

        for (int joined : new int[] {-1, 0, 1, 20}) {
            Solution solution = joined < 0 ? solver.unconditioned(queue) : solver.givenJoined(queue, joined);

            assertThat(solution.logProbability()).isLessThanOrEqualTo(0);
            assertThat(solution.series()).hasSize(101).allSatisfy(at -> {
                assertThat(Values.of(at).values()).allMatch(value -> value >= 0);
                assertThat(at.busyProbability()).isLessThanOrEqualTo(1);
            });
            Values.assertClose("in system", solution.atHorizon().inSystem().mean(), Math.max(joined, 0), 1e-8);
        }
    }

    @EveryBackend
    void splittingAPeriodChangesNothing(Backend backend) {
        BalkingQueue.Builder split = Queues.plain(100, 1.5).joinProbability(Queues.linear(50));
        IntStream.rangeClosed(1, 50).forEach(n -> split.period(Period.until(n * n / 25.0)));
        Solver solver = Backends.solver(backend).withTimes(25, 50, 100);

        Values.assertClose(
                solver.givenJoined(split.build(), 100), solver.givenJoined(Queues.paper(100, 1.5), 100), 2e-10);
    }

    @EveryBackend
    void askingForMoreMomentsLeavesTheFirstOnesAlone(Backend backend) {
        Solver solver = Backends.solver(backend).withTimes(30);
        double[] many = solver.withMoments(31)
                .givenJoined(Queues.rush(), 40)
                .atHorizon()
                .balkedFactorialMoments();

        double[] few =
                solver.withMoments(5).givenJoined(Queues.rush(), 40).atHorizon().balkedFactorialMoments();

        assertThat(Arrays.stream(many)).hasSize(31).allMatch(Double::isFinite);
        for (int i = 0; i < few.length; i++) {
            Values.assertClose("moment " + (i + 1), many[i], few[i], 2e-10);
        }
    }
}
