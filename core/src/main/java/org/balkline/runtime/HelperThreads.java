package org.balkline.runtime;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The pool threads of one solve. They linger briefly between slabs, because waking one can take as long as a slab. */
public final class HelperThreads {
    private static final long LINGER_NANOS = 300_000;

    private final ForkJoinPool pool;
    private final int most;
    /** Queued or running. */
    private final AtomicInteger enlisted = new AtomicInteger();

    private volatile @Nullable Runnable offered;

    HelperThreads(ForkJoinPool pool, int most) {
        this.pool = pool;
        this.most = most;
    }

    /** Lets each helper run this, if one gets to it before it is withdrawn. */
    void offer(Runnable work, int wanted) {
        offered = work;
        while (enlist(Math.min(wanted, most))) {
            try {
                pool.execute(this::help);
            } catch (RejectedExecutionException e) {
                // The pool is shut down, and the calling thread can do it all. The place stays taken.
                return;
            }
        }
    }

    void withdraw() {
        offered = null;
    }

    private boolean enlist(int limit) {
        return enlisted.getAndUpdate(count -> count < limit ? count + 1 : count) < limit;
    }

    private void help() {
        // An interrupt left by the pool's last task is not meant for this solve.
        boolean interrupted = Thread.interrupted();
        try {
            takeOffers();
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void takeOffers() {
        Runnable done = null;
        do {
            long since = System.nanoTime();
            for (int spins = 0; System.nanoTime() - since < LINGER_NANOS; spins++) {
                Runnable work = offered;
                if (work != null && !work.equals(done)) {
                    work.run();
                    done = work;
                    since = System.nanoTime();
                    spins = 0;
                }
                pause(spins);
            }
            enlisted.decrementAndGet();
            // An offer made just now counted on this helper.
        } while (offeredBesides(done) && enlist(most));
    }

    private boolean offeredBesides(@Nullable Runnable done) {
        Runnable work = offered;
        return work != null && !work.equals(done);
    }

    /** Waits a little, and longer after many tries. */
    @SuppressWarnings("ThreadPriorityCheck") // Yielding lets the thread ahead run when cores are short.
    public static void pause(int spins) {
        if (spins < 500) {
            Thread.onSpinWait();
        } else if (spins < 3000) {
            Thread.yield();
        } else {
            LockSupport.parkNanos(50_000);
        }
    }
}
