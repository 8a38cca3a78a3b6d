package org.balkline.method;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import org.balkline.kernel.Kernel;

/**
 * Runs passes over a row of tiles on several threads, each pass a tile or more behind the one before.
 *
 * <p>Threads claim passes in order, so a pass only ever waits for one that is running. The calling thread works too,
 * and never waits for a task to start. So a busy pool slows a solve down but cannot block it.
 */
final class Wavefront {
    private static final int FINISHED = Integer.MAX_VALUE;
    /** Keeps the passes' counters on separate cache lines. */
    private static final int SPACING = 32;

    /** One pass over the tiles, from first to last. It calls {@link #enter} for each. */
    interface Pass {
        void run(int pass, Kernel kernel);
    }

    private final Crew crew;
    private final int passes;
    private final Thread caller = Thread.currentThread();
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger ended = new AtomicInteger();
    /** For each pass, the tiles it is done with. */
    private final AtomicIntegerArray done;

    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    Wavefront(Crew crew, int passes) {
        this.crew = crew;
        this.passes = passes;
        done = new AtomicIntegerArray(passes * SPACING);
    }

    /**
     * Returns when no pass is running, and throws what any of them threw.
     *
     * @param meanwhile for the calling thread to do first, while the helpers start on the passes
     */
    void run(int helpers, Pass body, Runnable meanwhile, Progress progress) {
        try {
            if (helpers > 0) {
                crew.helpers.offer(() -> work(body, progress), helpers);
            }
            meanwhile.run();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
        work(body, progress);
        crew.helpers.withdraw();
        for (int spins = 0; ended.get() < passes; spins++) {
            if (caller.isInterrupted()) {
                failure.compareAndSet(null, Progress.interruption());
            }
            Helpers.pause(spins);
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

    /** Hands on the tiles before this one, and waits until the previous pass is done with it. */
    void enter(int pass, int tile) {
        done.setRelease(pass * SPACING, tile);
        await(pass, tile);
    }

    private void await(int pass, int tile) {
        for (int spins = 0; ; spins++) {
            if (failure.get() != null || caller.isInterrupted()) {
                // Only the first failure is reported.
                throw Progress.interruption();
            }
            if (pass == 0 || done.getAcquire((pass - 1) * SPACING) > tile) {
                return;
            }
            Helpers.pause(spins);
        }
    }

    private void work(Pass body, Progress progress) {
        for (int pass = claimed.getAndIncrement(); pass < passes; pass = claimed.getAndIncrement()) {
            try {
                Kernel kernel = crew.takeKernel();
                try {
                    body.run(pass, kernel);
                } finally {
                    crew.giveKernel(kernel);
                }
                // A pass can end early, and must not let the next overtake the one before.
                await(pass, FINISHED - 1);
                done.set(pass * SPACING, FINISHED);
                if (Thread.currentThread().equals(caller)) {
                    progress.report((pass + 1.0) / passes);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                ended.incrementAndGet();
            }
        }
    }
}
