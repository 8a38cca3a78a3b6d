package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.CountDistribution;
import org.balkline.Engine;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.dense.DenseReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The saddle engine on every back end: against dense matrices, and on the days that it must hand over. */
class SaddleTest {
    private static Solver saddle(Backend backend) {
        return Backends.solver(backend).withEngine(Engine.SADDLE);
    }

    /** Service is so quick beside the arrivals that the series would take fifty thousand steps. */
    @EveryBackend
    void padeStepsMatchDenseMatricesGivenK(Backend backend) {
        assertMatches(saddle(backend).withTimes(Stiff.TIMES).givenJoined(Stiff.QUEUE, Stiff.JOINED), Stiff.GIVEN);
    }

    private static final class Stiff {
        static final BalkingQueue QUEUE = BalkingQueue.builder()
                .horizon(2000)
                .arrivalRate(0.05)
                .service(PhaseType.exponential(0.04))
                .joinProbability(n -> n < 1 ? 0.9 : 0)
                .build();
        static final int JOINED = 95;
        static final double[] TIMES = {1000, 2000};
        static final DenseReference GIVEN = DenseReference.givenJoined(QUEUE, JOINED, 2, TIMES);
    }

    @EveryBackend
    void padeStepsMatchDenseMatricesWithStagesAndReneging(Backend backend) {
        BalkingQueue queue = Queues.plain(3000, 1.7)
                .service(PhaseType.ofMeanAndCv(1, 0.6))
                .patience(2)
                .joinProbability(Queues.linear(5))
                .period(Period.until(1000).servers(2))
                .period(Period.until(3000).servers(1))
                .build();
        Solution found = saddle(backend).withTimes(500, 3000).unconditioned(queue);

        assertMatches(found, DenseReference.given(queue, Observation.none(), 2, 500, 3000));
    }

    private static void assertMatches(Solution found, DenseReference dense) {
        assertThat(found.engine()).isEqualTo(Engine.SADDLE);
        assertThat(found.cellUpdates()).as("the work, if steps were long").isLessThan(5_000_000);
        Values.assertClose("log probability", found.logProbability(), dense.logProbability(), 1e-10);
        for (Snapshot snapshot : found.series()) {
            assertThat(dense.at(snapshot.time()).difference(snapshot)).isLessThan(1e-10);
        }
    }

    /** The line swings with each service for hundreds of them. Steps far longer than a swing would all agree on none. */
    @Tag("slow")
    @Test
    void aServiceOfNearlyFixedLengthKeepsItsBeat() {
        BalkingQueue queue = Queues.plain(150, 8)
                .service(PhaseType.ofMeanAndCv(1, 0.07))
                .initialInSystem(2)
                .joinProbability(n -> n < 2 ? 1 : 0)
                .build();
        Solver solver = Solver.create().withMoments(0).withTimes(150);

        Solution found = solver.withEngine(Engine.SADDLE).unconditioned(queue);

        assertThat(found.engine()).isEqualTo(Engine.SADDLE);
        Values.assertClose(found, solver.withProvedBound().unconditioned(queue), 1e-10);
    }

    @Test
    void theDistributionOfTheNumberLostMatchesTheWindows() {
        BalkingQueue queue = Queues.plain(4000, 1.4)
                .patience(20)
                .joinProbability(Queues.linear(5))
                .build();
        Solver solver = Solver.create().withTimes(1000, 4000);
        Observation served = Observation.served(3250);

        List<CountDistribution> found = solver.withEngine(Engine.SADDLE).lostDistributions(queue, served);

        List<CountDistribution> proved = solver.withProvedBound().lostDistributions(queue, served);
        for (int time = 0; time < 2; time++) {
            for (int lost = 0; lost < 4000; lost++) {
                assertThat(found.get(time).probability(lost))
                        .isCloseTo(proved.get(time).probability(lost), within(1e-12));
            }
        }
    }

    /** The tile is large enough for the C kernel to take it in halves. */
    @EveryBackend
    void threadsChangeNoBit(Backend backend) {
        BalkingQueue queue = Queues.plain(150, 5.5)
                .servers(5)
                .service(PhaseType.ofMeanAndCv(1, 0.7))
                .joinProbability(Queues.linear(16))
                .build();
        Solver solver = saddle(backend).withTolerance(1e-8).withTimes(50, 100, 150);

        Solution alone = solver.withThreads(1).givenJoined(queue, 580);

        assertThat(alone.engine()).isEqualTo(Engine.SADDLE);
        assertThat(Values.bits(solver.withThreads(3).givenJoined(queue, 580))).isEqualTo(Values.bits(alone));
    }

    /** Near z = 1 the count is a perfect bell, but only every seventh value can happen. */
    @Test
    void aLatticeIsHandedOver() {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(6000)
                .arrivalRate(1.5)
                .mechanism(new FullBatches(7, 1.0 / 7, 0))
                .joinProbability(n -> n < 14 ? 1 : 0)
                .period(Period.until(5999.99))
                .period(Period.until(6000).arrivalRate(5e3))
                .build();

        assertHandedOver(queue, 7 * 790);
    }

    /** On one day in a million the server stays broken for long enough to lose many standard deviations of joins. */
    @Test
    void aRareKindOfDayIsHandedOver() {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(3000)
                .arrivalRate(1.5)
                .mechanism(new BreakdownServer(2, 1e-6 / 3000, 1.0 / 300))
                .joinProbability(Queues.linear(5))
                .build();

        assertHandedOver(queue, 3400);
    }

    private static void assertHandedOver(BalkingQueue queue, int joined) {
        Solution found = Solver.create().withEngine(Engine.SADDLE).withTimes().givenJoined(queue, joined);

        assertThat(found.engine()).isNotEqualTo(Engine.SADDLE);
        assertThat(found.isErrorProved()).isTrue();
    }
}
