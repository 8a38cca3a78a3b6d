package org.balkline.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.analysis.MomentSolver;
import org.balkline.engine.Lanes;
import org.balkline.engine.LawReader;
import org.balkline.engine.Sweeps;
import org.balkline.runtime.Progress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LegBranchesTest {
    private static final Lanes MOMENTS = CountSolves.MOMENTS.aboutTheMean();
    private static final int TIMES = 600;

    private final ForkJoinPool pool = new ForkJoinPool(3);
    private final Thread caller = Thread.currentThread();

    @AfterEach
    void closePool() {
        Thread.interrupted();
        pool.shutdown();
    }

    @ParameterizedTest
    @CsvSource({"300, 1e-10", "120, 1e-10", "420, 1e-10", "300, 1e-4"})
    void everyTimeIsWithinTheBoundOfASweepThatStopsAtEach(int joined, double tolerance) {
        CountSolves day = day(joined, 2, tolerance);
        CountPlan plan = new CountPlan(day.sweeps(-1, tolerance * 1e-7).planner.plan());
        assertThat(plan.legs).filteredOn(plan::branches).hasSizeGreaterThan(3);
        MomentSolver.Solved found = day.solver().solve(2, null);
        MomentSolver.Solved exact = day(joined, 2, 1e-11).solver().solve(2, (output, law) -> {});
        assertThat(found.errorBound()).isLessThanOrEqualTo(tolerance);
        for (int i = 0; i <= TIMES; i++) {
            double[] values = CountSolves.values(found.summaries().get(i));
            double[] expected = CountSolves.values(exact.summaries().get(i));
            for (int j = 0; j < values.length; j++) {
                double margin = (found.errorBound() + 1e-11) * Math.max(expected[j], 1);
                assertThat(values[j]).isCloseTo(expected[j], within(margin));
            }
        }
    }

    @Tag("slow")
    @Test
    void threadsAndMemoryChangeNoBit() {
        double[] expected = solve(1, Long.MAX_VALUE);
        for (long bytes : new long[] {Long.MAX_VALUE, 30_000_000, 2_000_000, 0}) {
            assertThat(solve(4, bytes)).isEqualTo(expected);
        }
    }

    @Test
    void eachTimeIsReadOnceAndHelpersShareThem() {
        AtomicIntegerArray reads = new AtomicIntegerArray(TIMES + 1);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        runWithAHelper(() -> {}, (output, law) -> {
            reads.incrementAndGet(output);
            threads.add(Thread.currentThread());
        });
        assertThat(IntStream.rangeClosed(0, TIMES).map(reads::get)).containsOnly(1);
        assertThat(threads).hasSize(2);
    }

    @Test
    void anInterruptEndsTheBranchesOnOtherThreads() {
        AtomicInteger byHelpers = new AtomicInteger();
        LawReader count =
                (output, law) -> byHelpers.addAndGet(Thread.currentThread().equals(caller) ? 0 : 1);
        assertThatThrownBy(() -> runWithAHelper(caller::interrupt, count)).isInstanceOf(CancellationException.class);
        assertThat(caller.isInterrupted()).isTrue();
        assertThat(byHelpers).hasValue(1);
    }

    @Test
    void aFailureOnAnotherThreadReachesTheCaller() {
        RuntimeException failure = new IllegalStateException("on a helper");
        Runnable fail = () -> {
            throw failure;
        };
        assertThatThrownBy(() -> runWithAHelper(fail, (output, law) -> {})).isSameAs(failure);
    }

    /** Holds the caller at a time inside a leg until a helper has read one. The helper then runs {@code onHelper}. */
    private void runWithAHelper(Runnable onHelper, LawReader each) {
        Sweeps sweeps = day(300, 2, 1e-10).sweeps(Long.MAX_VALUE, 1e-12);
        CountPlan plan = new CountPlan(sweeps.planner.plan());
        CountDownLatch helped = new CountDownLatch(1);
        LawReader.Unordered reader = (output, law) -> {
            each.read(output, law);
            if (!Thread.currentThread().equals(caller)) {
                helped.countDown();
                onHelper.run();
            } else if (plan.legs.stream().anyMatch(leg -> plan.branches(leg) && output == leg.from() + 1)) {
                await(helped);
            }
        };

        sweeps.run(MOMENTS, 1e-12, TIMES, reader, Progress.silent());
    }

    /** It polls, because the latch's own wait clears the interrupt flag that the helper must see. */
    private static void await(CountDownLatch latch) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (latch.getCount() > 0 && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(100_000);
        }
        assertThat(latch.getCount()).as("a helper joined").isZero();
    }

    /** Every number of the result. */
    private double[] solve(int threads, long bytes) {
        CountSolves day = day(300, threads, 1e-10);
        MomentSolver.Solved solved = day.solve(day.sweeps(bytes, 1e-17));
        DoubleStream values =
                solved.summaries().stream().map(CountSolves::values).flatMapToDouble(DoubleStream::of);
        double logProbability = solved.posterior().evidence().logProbability();
        return DoubleStream.concat(values, DoubleStream.of(solved.errorBound(), logProbability))
                .toArray();
    }

    private CountSolves day(int joined, int threads, double tolerance) {
        BalkingQueue queue = CountSolves.queue(300, 1.5, 1, n -> Math.max(1 - n / 30.0, 0));
        double[] times = IntStream.range(0, TIMES).mapToDouble(i -> i / 2.0).toArray();
        return new CountSolves(queue, joined, times, pool, threads, tolerance);
    }
}
