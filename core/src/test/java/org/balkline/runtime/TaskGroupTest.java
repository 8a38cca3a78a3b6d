package org.balkline.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntConsumer;
import org.balkline.kernel.Kernels;
import org.junit.jupiter.api.Test;

class TaskGroupTest {
    /** Keeps what it is given, so that a test decides when each helper runs. */
    private static final class HeldPool extends ForkJoinPool {
        final List<Runnable> queued = new ArrayList<>();

        @Override
        public void execute(Runnable helper) {
            queued.add(helper);
        }
    }

    private final HeldPool pool = new HeldPool();
    private final Workspace workspace = new Workspace(Kernels.of("scalar"), pool, 4);

    @Test
    void helpersLeftFromEarlierWorkDoNotExceedTheNumberAskedFor() {
        new TaskGroup(workspace, 0).run(3, task -> {}, () -> {}, Progress.silent());
        assertThat(pool.queued).hasSize(3);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        IntConsumer body = task -> {
            threads.add(Thread.currentThread());
            if (task == 0) {
                runOnANewThread(pool.queued.get(1));
            }
        };
        new TaskGroup(workspace, 3).run(1, body, () -> runOnANewThread(pool.queued.get(0)), Progress.silent());
        assertThat(threads).hasSize(1).doesNotContain(Thread.currentThread());
    }

    @Test
    void anInterruptLeftOnAPoolThreadIsKeptButDoesNotEndTheSolve() {
        List<Boolean> flags = new ArrayList<>();
        Runnable helper = () -> {
            Thread.currentThread().interrupt();
            pool.queued.get(0).run();
            flags.add(Thread.currentThread().isInterrupted());
        };
        IntConsumer body = task -> flags.add(Thread.currentThread().isInterrupted());
        new TaskGroup(workspace, 1).run(1, body, () -> runOnANewThread(helper), Progress.silent());
        assertThat(flags).containsExactly(false, true);
    }

    private static void runOnANewThread(Runnable work) {
        Thread thread = new Thread(work);
        thread.start();
        try {
            thread.join();
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
