package org.balkline.runtime;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/**
 * Runs numbered tasks on a workspace's threads, which claim them in order. The calling thread works too, and never waits for
 * a helper to start. So a busy pool slows a solve down but cannot block it. A task may run a group of its own.
 */
public final class TaskGroup {
    private final Workspace workspace;
    private final int count;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    public TaskGroup(Workspace workspace, int count) {
        this.workspace = workspace;
        this.count = count;
    }

    /**
     * Returns when no task is running, and throws what the first to fail threw.
     *
     * @param helpers the most threads that join the calling one
     * @param meanwhile for the calling thread to do first, while the helpers start on the tasks
     */
    public void run(int helpers, IntConsumer body, Runnable meanwhile, Progress progress) {
        // More helpers than that may linger from earlier work.
        Semaphore places = new Semaphore(Math.max(helpers, 0));
        HelperThreads.Offer offer = new HelperThreads.Offer() {
            @Override
            public boolean hasRoom() {
                return claimed.get() < count && places.availablePermits() > 0;
            }

            @Override
            public void join() {
                if (places.tryAcquire()) {
                    work(body, progress);
                }
            }
        };
        try {
            if (helpers > 0) {
                workspace.helpers.offer(offer, helpers);
            }
            meanwhile.run();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
        work(body, progress);
        workspace.helpers.withdraw(offer);
        for (int spins = 0; ended.get() < count; spins++) {
            HelperThreads.pause(spins);
        }
        Progress.checkInterrupt();
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    /** Ends a task early once another has failed, or the solve is interrupted. */
    public void checkStop() {
        if (failure.get() != null || caller.isInterrupted()) {
            throw Progress.interruption();
        }
        workspace.checkStop.run();
    }

    private void work(IntConsumer body, Progress progress) {
        for (int task = claimed.getAndIncrement(); task < count; task = claimed.getAndIncrement()) {
            try {
                checkStop();
                body.accept(task);
                if (Thread.currentThread().equals(caller)) {
                    progress.report((task + 1.0) / count);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                ended.incrementAndGet();
            }
        }
    }
}
