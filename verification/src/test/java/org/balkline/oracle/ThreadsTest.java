package org.balkline.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.balkline.Backend;
import org.balkline.BalkingQueue;
import org.balkline.Solution;
import org.balkline.Solver;
import org.junit.jupiter.api.Timeout;

/** Threads, pools, progress and interrupts. The time limit only guards against a hang. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ThreadsTest {
    /** Large enough to be split between threads. */
    private static final BalkingQueue LARGE =
            Queues.plain(1000, 1.5).joinProbability(Queues.linear(20)).build();

    @EveryBackend
    void resultsAreBitIdenticalOnAnyThreads(Backend backend) {
        Solver solver = Backends.solver(backend).withTimes(250, 900, 1000);
        List<Object> serial = Values.bits(solver.withThreads(1).givenJoined(LARGE, 1000));

        assertThat(Values.bits(solver.withThreads(2).givenJoined(LARGE, 1000))).isEqualTo(serial);
        assertThat(Values.bits(solver.withThreads(7).givenJoined(LARGE, 1000))).isEqualTo(serial);

        ForkJoinPool pool = new ForkJoinPool(3);
        try {
            assertThat(Values.bits(solver.withPool(pool).givenJoined(LARGE, 1000)))
                    .isEqualTo(serial);
            assertThat(pool.getPoolSize())
                    .as("workers started in the caller's pool")
                    .isPositive();
            assertThat(pool.isShutdown()).isFalse();
        } finally {
            pool.shutdown();
        }
    }

    @EveryBackend
    void aSolveLeavesNoThreadAndNoTaskHoweverItEnds(Backend backend) {
        ForkJoinPool pool = new ForkJoinPool(3);
        Solver solver = Backends.solver(backend).withTimes(500).withMoments(1).withPool(pool);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        RuntimeException failure = new IllegalStateException("the listener failed");
        try {
            solver.givenJoined(LARGE, 1000);
            assertThat(pool.getPoolSize()).as("workers that the solve used").isPositive();
            assertIdle(pool);

            assertThatThrownBy(() -> solver.withProgress(fraction -> {
                                if (fraction > 0.6) {
                                    throw failure;
                                }
                            })
                            .givenJoined(LARGE, 1000))
                    .isSameAs(failure);
            assertIdle(pool);

            assertThat(Thread.getAllStackTraces().keySet())
                    .allMatch(thread -> before.contains(thread)
                            || (thread instanceof ForkJoinWorkerThread worker && worker.getPool() == pool));
        } finally {
            pool.shutdown();
        }
    }

    /** Waits without helping, as {@code awaitQuiescence} would. */
    private static void assertIdle(ForkJoinPool pool) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(30);
        while (!pool.isQuiescent()) {
            assertThat(deadline - System.nanoTime())
                    .as("%s is still busy", pool)
                    .isPositive();
            LockSupport.parkNanos(1_000_000);
        }
    }

    @EveryBackend
    void aSolveCanRunInsideThePoolThatItUses(Backend backend) throws Exception {
        ForkJoinPool pool = new ForkJoinPool(2);
        Solver solver = Backends.solver(backend).withTimes(500).withMoments(1).withPool(pool);
        Callable<List<Object>> solve = () -> Values.bits(solver.givenJoined(LARGE, 1000));
        try {
            Future<List<Object>> first = pool.submit(solve);
            Future<List<Object>> second = pool.submit(solve);

            assertThat(first.get()).isEqualTo(second.get());
        } finally {
            pool.shutdown();
        }
    }

    @EveryBackend
    void fiftyConcurrentSolvesOnOneSolverEqualTheSerialOnes(Backend backend) throws Exception {
        Solver solver = Backends.solver(backend).withTimes(12, 30);
        BalkingQueue queue = Queues.rush();
        CountDownLatch ready = new CountDownLatch(50);
        List<Callable<Solution>> solves = IntStream.range(0, 50)
                .<Callable<Solution>>mapToObj(n -> () -> {
                    ready.countDown();
                    ready.await();
                    return solver.givenJoined(queue, 10 + n);
                })
                .toList();
        ExecutorService callers = Executors.newFixedThreadPool(50);
        try {
            List<Future<Solution>> results = callers.invokeAll(solves);

            for (int n = 0; n < 50; n++) {
                assertThat(Values.bits(results.get(n).get())).isEqualTo(Values.bits(solver.givenJoined(queue, 10 + n)));
            }
        } finally {
            callers.shutdown();
        }
    }

    @EveryBackend
    void progressRisesToOneOnTheCallingThread(Backend backend) {
        List<Double> fractions = new ArrayList<>();
        Set<Thread> threads = new HashSet<>();

        Backends.solver(backend)
                .withTimes(1000)
                .withMoments(0)
                .withProgress(fraction -> {
                    fractions.add(fraction);
                    threads.add(Thread.currentThread());
                })
                .givenJoined(LARGE, 1000);

        assertThat(fractions).hasSizeGreaterThan(2).isSorted().endsWith(1.0).allMatch(fraction -> fraction >= 0);
        assertThat(threads).containsExactly(Thread.currentThread());
    }

    @EveryBackend
    void anInterruptEndsALongSolveAndStaysSet(Backend backend) throws Exception {
        CountDownLatch underWay = new CountDownLatch(1);
        ForkJoinPool pool = new ForkJoinPool(2);
        List<Double> fractions = new ArrayList<>();
        Solver solver = Backends.solver(backend).withMoments(31).withPool(pool).withProgress(fraction -> {
            fractions.add(fraction);
            // The pool gets its first thread when the sweeps have work to share.
            if (fraction > 0 && pool.getPoolSize() > 0) {
                underWay.countDown();
            }
        });
        FutureTask<Boolean> solve = new FutureTask<>(() -> {
            assertThatThrownBy(() -> solver.givenJoined(Queues.paper(3e4, 1.5), 30_000))
                    .isInstanceOf(CancellationException.class);
            return Thread.currentThread().isInterrupted();
        });
        Thread caller = new Thread(solve);
        caller.setDaemon(true);

        caller.start();
        underWay.await();
        caller.interrupt();

        assertThat(solve.get()).isTrue();
        assertThat(fractions.get(fractions.size() - 1)).isStrictlyBetween(0.0, 0.9);
        assertIdle(pool);
        pool.shutdown();
    }

    @EveryBackend
    void anInterruptInTheMiddleOfASweepLeavesTheSolverUsable(Backend backend) {
        Solver solver = Backends.solver(backend).withTimes(10, 1000).withMoments(0);

        assertThatThrownBy(() -> solver.givenJoined(
                        LARGE, 1000, law -> Thread.currentThread().interrupt()))
                .isInstanceOf(CancellationException.class);

        assertThat(Thread.interrupted()).isTrue();
        Values.assertClose("joined", solver.givenJoined(LARGE, 1000).atHorizon().meanJoined(), 1000, 1e-10);
    }
}
