package org.balkline.runtime;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The pool threads of one solve. They linger briefly between slabs, because waking one can take as long as a slab. */
public final class HelperThreads {
    /** Work that some threads may join. */
    interface Offer {
        boolean hasRoom();

        /** Does nothing if the room has gone since. */
        void join();
    }

    private static final long LINGER_NANOS = 300_000;

    private final ForkJoinPool pool;
    private final int most;
    /** Queued or running. */
    private final AtomicInteger enlisted = new AtomicInteger();

    /** The oldest first. A task may offer work of its own, which is taken once the tasks beside it have run out. */
    private final Queue<Offer> offers = new ConcurrentLinkedQueue<>();

    HelperThreads(ForkJoinPool pool, int most) {
        this.pool = pool;
        this.most = most;
    }

    /** Lets helpers join this, if they get to it before it is withdrawn. */
    void offer(Offer work, int wanted) {
        offers.add(work);
        while (enlist(Math.min(wanted, most))) {
            try {
                pool.execute(this::help);
            } catch (RejectedExecutionException e) {
                // The pool is shut down, and the calling thread can do it all. The place stays taken.
                return;
            }
        }
    }

    void withdraw(Offer work) {
        offers.remove(work);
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
        do {
            long since = System.nanoTime();
            for (int spins = 0; System.nanoTime() - since < LINGER_NANOS; spins++) {
                Offer work = open();
                if (work != null) {
                    work.join();
                    since = System.nanoTime();
                    spins = 0;
                }
                pause(spins);
            }
            enlisted.decrementAndGet();
            // An offer made just now counted on this helper.
        } while (open() != null && enlist(most));
    }

    private @Nullable Offer open() {
        for (Offer work : offers) {
            if (work.hasRoom()) {
                return work;
            }
        }
        return null;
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
