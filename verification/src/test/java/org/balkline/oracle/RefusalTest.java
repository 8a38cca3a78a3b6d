package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.oracle.Queues.plain;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Complex;
import org.balkline.InvalidInputException;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What cannot be solved is refused, with its cause. The time limit only guards against a hang. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RefusalTest {
    private static final BalkingQueue PAPER = Queues.paper(100, 1.5);

    /** Checks that a call is refused because of one parameter, and that the message holds every given piece. */
    static void assertRefused(ThrowingCallable call, String parameter, String... pieces) {
        assertThatExceptionOfType(InvalidInputException.class).isThrownBy(call).satisfies(refusal -> {
            assertThat(refusal.parameter()).as(refusal.getMessage()).isEqualTo(parameter);
            assertThat(refusal.problem()).contains(pieces).doesNotContain("\n");
        });
    }

    @EveryBackend
    void aKThatCannotHappen(Backend backend) {
        Solver solver = Backends.solver(backend);
        BalkingQueue unstaffed =
                plain(10, 2).servers(0).joinProbability(Queues.linear(7)).build();
        BalkingQueue servedOnlyWhileClosed = plain(3, 2)
                .joinProbability(Queues.linear(4))
                .period(Period.until(1).servers(0))
                .period(Period.until(2).arrivalRate(0))
                .period(Period.until(3).servers(0))
                .build();

        assertRefused(() -> solver.givenJoined(plain(10, 0).build(), 3), "joined", "3");
        assertRefused(
                () -> solver.givenJoined(
                        plain(10, 2).joinProbability(n -> n == 0 ? 0 : 1).build(), 1),
                "joined",
                "1");
        assertRefused(() -> solver.givenJoined(unstaffed, 8), "joined", "8");
        assertRefused(() -> solver.givenJoined(servedOnlyWhileClosed, 9), "joined", "9");
        assertRefused(() -> solver.samplePaths(unstaffed, 8, 1, 1), "joined", "8");
        assertRefused(() -> solver.balkedDistribution(unstaffed, 8, 10), "joined", "8");
        Values.assertClose(
                solver.withTimes(5).givenJoined(unstaffed, 7), AllStates.givenJoined(unstaffed, 7, 2, 5), 1e-10);
        Values.assertClose(
                solver.withTimes(2).givenJoined(servedOnlyWhileClosed, 8),
                AllStates.givenJoined(servedOnlyWhileClosed, 8, 2, 2),
                1e-10);
    }

    @Test
    void aToleranceThatDoublesCannotMeet() {
        assertRefused(() -> Solver.create().withTolerance(1e-25).givenJoined(PAPER, 100), "tolerance", "1e-25");
        assertRefused(() -> Solver.create().withTolerance(Double.NaN), "tolerance", "NaN");
    }

    @Test
    void argumentsOutOfRange() {
        Solver solver = Solver.create();

        assertRefused(() -> solver.givenJoined(PAPER, -1), "joined", "-1");
        assertRefused(() -> solver.withMoments(-1), "moments", "-1");
        assertRefused(() -> solver.withThreads(0), "threads", "0");
        assertRefused(() -> solver.withTimes(100.5).givenJoined(PAPER, 100), "times", "100.5");
        assertRefused(() -> solver.withTimes(-2).unconditioned(PAPER), "times", "-2");
        assertRefused(() -> solver.withTimes(Double.NaN).unconditioned(PAPER), "times", "NaN");
        assertRefused(() -> solver.balkedDistribution(PAPER, 100, 101), "times", "101");
        assertRefused(() -> solver.generatingFunction(PAPER, 100, new Complex(0.8, 0.8), value -> {}), "z", "1");
    }

    @Test
    void sizesPastTheLimits() {
        Solver solver = Solver.create();
        BalkingQueue manyPhases = plain(10, 200)
                .servers(200)
                .service(PhaseType.ofMeanAndCv(1, 0.3))
                .build();

        assertRefused(() -> solver.givenJoined(PAPER, Integer.MAX_VALUE), "joined", "2147483647");
        assertRefused(() -> solver.withMoments(1000), "moments", "1000");
        assertRefused(() -> solver.withTimes(new double[5_000_000]), "times", "5000000");
        assertRefused(() -> solver.givenJoined(manyPhases, 2000), "servers", "phases");
    }

    @Test
    void ratesThatWouldTakeForEver() {
        Solver solver = Solver.create();
        BalkingQueue fastService =
                plain(100, 1).service(PhaseType.exponential(1e-12)).build();

        assertRefused(() -> solver.givenJoined(fastService, 100), "service", "limit");
        assertRefused(() -> solver.unconditioned(fastService), "service", "limit");
        assertRefused(() -> solver.unconditioned(plain(100, 1e12).build()), "arrival_rate", "limit");
        assertRefused(() -> solver.givenJoined(plain(1e15, 1).build(), 100), "arrival_rate", "limit");
    }

    @Test
    void aJoiningRuleOutOfRangeOnlyWhereItCanBeReached() {
        Solver solver = Solver.create().withTimes(10);
        BalkingQueue overshoots = plain(10, 2).joinProbability(n -> 1 - n / 6.5).build();
        BalkingQueue stopsInTime =
                plain(10, 2).joinProbability(n -> 1 - n / 8.0).build();

        assertRefused(() -> solver.givenJoined(overshoots, 15), "join_probability", "7");
        assertRefused(
                () -> solver.unconditioned(
                        plain(10, 2).joinProbability(n -> Double.NaN).build()),
                "join_probability",
                "NaN");
        assertThat(solver.givenJoined(overshoots, 6).atHorizon().meanJoined()).isCloseTo(6, within(1e-10));
        Values.assertClose(
                solver.givenJoined(stopsInTime, 15),
                solver.givenJoined(
                        plain(10, 2).joinProbability(Queues.linear(8)).build(), 15),
                0);
    }
}
