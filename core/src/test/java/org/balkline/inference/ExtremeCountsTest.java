package org.balkline.inference;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Solution;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Days that the first cap, the first guess at a start or the first levels do not cover, with answers in closed form. */
class ExtremeCountsTest {
    private static final Solver SOLVER = Solver.create().withTimes(1, 2);

    /** Intervals of length 1. A negative count was not taken. */
    private static Observation counts(Counted counted, int... counts) {
        return Observation.byInterval(
                counted,
                IntStream.range(0, counts.length)
                        .mapToObj(i -> new Observation.Interval(
                                i + 1, counts[i] < 0 ? OptionalInt.empty() : OptionalInt.of(counts[i])))
                        .toList());
    }

    private static double logPoisson(double mean, int count) {
        return IntStream.rangeClosed(1, count)
                        .mapToDouble(i -> Math.log(mean / i))
                        .sum()
                - mean;
    }

    private static double logNegativeBinomial(double mean, double cv, int count) {
        double shape = 1 / (cv * cv);
        return IntStream.range(0, count)
                        .mapToDouble(i -> Math.log((shape + i) / (i + 1) * mean / (shape + mean)))
                        .sum()
                - shape * Math.log1p(mean / shape);
    }

    private static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, 1e-10 * Math.max(Math.abs(expected), 1));
    }

    /** Nobody can join, so the count says nothing, and no value of the queue depends on the level. */
    @ParameterizedTest
    @CsvSource({"0.3, 0", "1, 1", "2, 0", "2, 1", "2, 2", "3, 1"})
    void theErrorBoundCoversTheLevelItself(double cv, int order) {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(2)
                .arrivalRate(1e-4)
                .initialInSystem(30)
                .service(PhaseType.exponential(1))
                .joinProbability(n -> 0)
                .demandCv(cv)
                .build();
        Solution day = SOLVER.withMoments(order).given(queue, Observation.served(3));
        assertEquals(1, day.demandLevel().mean(), day.errorBound());
        assertEquals(cv * cv, day.demandLevel().variance(), day.errorBound() * Math.max(cv * cv, 1));
    }

    /** Ten come on average before the doors open. Then nobody comes, and each is served alone with chance 1 − 1/e. */
    private static BalkingQueue.Builder waitingRoom() {
        return BalkingQueue.builder()
                .service(PhaseType.exponential(1))
                .period(Period.until(1).arrivalRate(10).servers(0))
                .period(Period.until(2).arrivalRate(0).servers(BalkingQueue.UNLIMITED_SERVERS));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {6, 45, 120})
    void aLateCountCanCallForAnyEarlierQueue(int served) {
        for (Observation observation : List.of(Observation.served(served), counts(Counted.SERVED, 0, served))) {
            Solution day = SOLVER.given(waitingRoom().build(), observation);
            assertClose(logPoisson(-10 * Math.expm1(-1), served), day.logProbability());
            assertClose(served + 10 / Math.E, day.series().get(0).inSystem().mean());
            assertClose(10 / Math.E, day.series().get(0).inSystem().variance());
        }
    }

    @Test
    @Tag("slow")
    void aQueuePastTheRangeOfADoubleIsRefusedByIntervalAndSolvedAsATotal() {
        BalkingQueue queue = waitingRoom().build();
        assertClose(
                logPoisson(-10 * Math.expm1(-1), 400),
                SOLVER.given(queue, Observation.served(400)).logProbability());
        SolveException refusal =
                assertThrows(SolveException.class, () -> SOLVER.given(queue, counts(Counted.SERVED, 0, 400)));
        assertTrue(refusal.getMessage().contains("all but impossible"), refusal.getMessage());
    }

    @Test
    @Tag("slow")
    void aLateCountRaisesTheCapOfAnEarlierInterval() {
        aLateCountRevealsAnEarlierIntervalsLevel(0.3, 20);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 8", "1, 0"})
    void aLateCountRevealsAnEarlierIntervalsLevel(double cv, int served) {
        Solution day = SOLVER.given(waitingRoom().intervalCv(cv).build(), counts(Counted.SERVED, -1, served));
        double mean = -10 * Math.expm1(-1);
        assertClose(logNegativeBinomial(mean, cv, served), day.logProbability());
        double level = (1 / (cv * cv) + served) / (1 / (cv * cv) + mean);
        assertClose(level * 10 / Math.E, day.atHorizon().inSystem().mean());
    }

    /** Half of those who come balk, whatever the line, so that both kinds are Poisson given the level. */
    @ParameterizedTest
    @CsvSource({"3, 0", "3, 200", "0.1, 300", "0.1, 0", "1e-9, 20"})
    void theLevelIsFoundFarFromOne(double cv, int joined) {
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(2)
                .arrivalRate(20)
                .service(PhaseType.exponential(0.01))
                .servers(3)
                .joinProbability(n -> 0.5)
                .demandCv(cv)
                .build();
        Solution day = SOLVER.givenJoined(queue, joined);
        double rate = 1 / (cv * cv) + 20;
        double level = (1 / (cv * cv) + joined) / rate;
        assertClose(logNegativeBinomial(20, cv, joined), day.logProbability());
        assertClose(level, day.demandLevel().mean());
        assertClose(20 * level, day.atHorizon().balked().mean());
        assertClose(20 * level + 400 * level / rate, day.atHorizon().balked().variance());
    }

    @Tag("slow")
    @Test
    void manyShortIntervalsKeepALargeMeanFromCancelling() {
        int[] joined = IntStream.range(0, 400).map(i -> i % 3).toArray();
        BalkingQueue queue = BalkingQueue.builder()
                .horizon(400)
                .arrivalRate(26)
                .service(PhaseType.exponential(0.1))
                .joinProbability(n -> 1 / 26.0)
                .build();
        Solution day = SOLVER.withTolerance(1e-12).given(queue, counts(Counted.JOINED, joined));
        assertClose(
                IntStream.of(joined).mapToDouble(count -> logPoisson(1, count)).sum(), day.logProbability());
        assertEquals(10_000, day.atHorizon().balked().variance(), 1e-8);
        assertEquals(List.of(), day.warnings());
    }

    @Test
    void aCountThatEarlierOnesRuleOutNamesItsInterval() {
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.exponential(1))
                .initialInSystem(5)
                .period(Period.until(3).arrivalRate(0))
                .build();
        assertTrue(SOLVER.given(queue, counts(Counted.SERVED, 2, -1, 3)).logProbability() < 0);
        InvalidInputException refusal =
                assertThrows(InvalidInputException.class, () -> SOLVER.given(queue, counts(Counted.SERVED, 2, -1, 4)));
        assertEquals("counts", refusal.parameter());
        assertTrue(refusal.problem().startsWith("4 in interval 3, from 2 to 3, cannot happen"), refusal.problem());
        assertTrue(refusal.problem().endsWith("at most 3 can be served after the earlier counts"), refusal.problem());
    }
}
