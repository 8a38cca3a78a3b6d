package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.balkline.oracle.Queues.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.balkline.BalkingQueue;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Where good input cannot get a right answer, the solve fails and says what to change. The heap is 1 GB. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FailureTest {
    private static final Solver SOLVER = Solver.create().withTimes();

    private static void assertFails(ThrowingCallable solve, String... pieces) {
        assertThatExceptionOfType(SolveException.class)
                .isThrownBy(solve)
                .withMessageContainingAll(pieces)
                .withMessageNotContaining("\n");
    }

    @Test
    void roundingOverManySteps() {
        BalkingQueue queue = plain(50, 1).service(PhaseType.exponential(1e-3)).build();

        assertFails(() -> SOLVER.withTolerance(1e-13).givenJoined(queue, 50), "1e-13", "rounding over", "looser");
        Values.assertClose(
                "log probability",
                SOLVER.givenJoined(queue, 50).logProbability(),
                ClosedFormTest.logPoisson(50, 50),
                1e-10);
    }

    @Test
    void roundingInTheVariance() {
        // The guide centres the moments far too high, because of days that K rules out, on which the server is broken.
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(1000)
                .arrivalRate(1)
                .mechanism(new BreakdownServer(3, 0.4e-90, 0.6e-90))
                .joinProbability(n -> n < 8 ? 0.96 : 0)
                .build();

        assertFails(() -> SOLVER.withTolerance(1e-13).givenJoined(queue, 600), "1e-13", "variance", "looser");
    }

    @Test
    void aMomentPastTheRangeOfADouble() {
        BalkingQueue queue = plain(100, 1e9).joinProbability(n -> 1e-9).build();

        assertFails(() -> SOLVER.withMoments(31).givenJoined(queue, 100), "range of a double", "fewer moments");
        Values.assertClose(
                "moment 27",
                SOLVER.withMoments(27).givenJoined(queue, 100).atHorizon().balkedFactorialMoments()[26],
                Math.pow(1e11 - 100, 27),
                1e-10);
    }

    @Test
    @Tag("slow")
    void aHighMomentThatCannotBeBounded() {
        // Hardly anyone balks, but on the rare day when the room fills, 250,000 could.
        BalkingQueue queue = plain(1, 2.5e5)
                .service(PhaseType.exponential(1.2e-6))
                .joinProbability(n -> n < 60 ? 1 : 0)
                .build();

        assertFails(() -> SOLVER.withMoments(31).unconditioned(queue), "order 31", "fewer moments");
    }

    @Test
    @Tag("slow")
    void aDeepValleyInAModelTooLargeToFollowEveryState() {
        // Each burst fills a room of 380. An ordinary day has 760 joins, and a day on which service stalls has 380.
        BalkingQueue queue = plain(2000, 0)
                .joinProbability(n -> n < 380 ? 1 : 0)
                .period(Period.until(0.001).arrivalRate(4e6))
                .period(Period.until(1999.999))
                .period(Period.until(2000).arrivalRate(4e6))
                .build();

        assertFails(() -> SOLVER.withMoments(0).givenJoined(queue, 570), "570", "two kinds of day", "too large");
    }

    @Test
    void aPartThatWouldNotFitInTheHeap() {
        double[] times =
                IntStream.rangeClosed(0, 100_000).mapToDouble(i -> i / 1e5).toArray();

        assertFails(
                () -> SOLVER.withTimes(times).givenJoined(plain(1, 20_000).build(), 20_000),
                "would need a heap of about",
                "-Xmx");
    }

    @Test
    void aHeapThatSomethingElseFills() {
        List<long[]> hoard = new ArrayList<>();
        Solver solver = SOLVER.withTimes(15);

        assertFails(
                () -> solver.givenJoined(Queues.rush(), 40, law -> hoard.add(new long[Integer.MAX_VALUE / 2])),
                "ran out of memory",
                "-Xmx");

        assertThat(hoard).isEmpty();
        Values.assertClose(
                solver.givenJoined(Queues.rush(), 40), AllStates.givenJoined(Queues.rush(), 40, 2, 15), 1e-10);
    }
}
