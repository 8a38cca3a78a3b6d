package org.balkline.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.balkline.SolveException;

/** Divides the heap among the parts of a solve, and among solves that run at once. */
public final class HeapBudget {
    private static final double LARGEST_SHARE = 0.7;
    private static final AtomicInteger SOLVES = new AtomicInteger();

    private HeapBudget() {}

    /** Runs one solve. The estimates cannot know what else fills the heap, so running out is also caught. */
    public static <T> T guard(Supplier<T> solve) {
        SOLVES.incrementAndGet();
        try {
            return solve.get();
        } catch (OutOfMemoryError e) {
            throw new SolveException("the solve ran out of memory in a heap of " + megabytes(size())
                    + "; raise it with -Xmx, or run fewer solves at once");
        } finally {
            SOLVES.decrementAndGet();
        }
    }

    /** Runs work during which so many more solves need their share. */
    static void sharedWith(int others, Runnable work) {
        SOLVES.addAndGet(others);
        try {
            work.run();
        } finally {
            SOLVES.addAndGet(-others);
        }
    }

    /** Refuses a part that would leave too little for the rest. */
    public static void require(String part, double bytes) {
        if (!(bytes <= LARGEST_SHARE * size())) {
            throw new SolveException(part + " would need a heap of about " + megabytes(bytes / LARGEST_SHARE)
                    + ", but it has " + megabytes(size()) + "; raise it with -Xmx");
        }
    }

    /** What one solve may spend on backward snapshots, which can be recomputed. */
    public static long forCheckpoints(double bytesInUse) {
        return (long) Math.max(0.45 * size() / Math.max(SOLVES.get(), 1) - 0.6 * bytesInUse, 0);
    }

    /** As many of some threads as a quarter of the heap has room for, and at least one. Native memory counts too. */
    public static int threads(int wanted, double bytesEach) {
        return (int) Math.max(Math.min(wanted, 0.25 * size() / Math.max(SOLVES.get(), 1) / bytesEach), 1);
    }

    /** What one solve may spend on keeping each period's transitions, which can be listed again. */
    public static long forTransitions() {
        return (long) (0.1 * size() / Math.max(SOLVES.get(), 1));
    }

    private static double size() {
        return (double) Runtime.getRuntime().maxMemory();
    }

    private static String megabytes(double bytes) {
        return (long) Math.ceil(bytes / (1 << 20)) + " MB";
    }
}
