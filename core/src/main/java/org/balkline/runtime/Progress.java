package org.balkline.runtime;

import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;

/** Reports a rising fraction to the user's listener, and turns an interrupt into an exception. Calling thread only. */
public final class Progress {
    private static final int ROWS_BETWEEN_REPORTS = 1 << 18;

    /** On a thread that runs one of several solves: throws once they have been stopped. */
    private static final ThreadLocal<Runnable> CHECK_STOP = new ThreadLocal<>();

    private final DoubleConsumer listener;
    private double reported = -1;

    public Progress(DoubleConsumer listener) {
        this.listener = listener;
    }

    public static Progress silent() {
        return new Progress(fraction -> {});
    }

    /** The progress of a part of the work, which fills this span of the whole. */
    public Progress part(double from, double to) {
        return new Progress(fraction -> report(from + fraction * (to - from)));
    }

    /** The progress of one of several equal parts. */
    public Progress nth(int index, int parts) {
        return part((double) index / parts, (index + 1.0) / parts);
    }

    /** The progress of one of about so many equal parts. Any further ones share a tenth of the whole. */
    public Progress nthOfAbout(int index, int parts) {
        return nextOfAbout(index, 1, parts);
    }

    /** As {@link #nthOfAbout}, for some parts together that follow those done. */
    public Progress nextOfAbout(int done, int count, int parts) {
        return part(reached(done, parts), reached(done + count, parts));
    }

    private static double reached(int done, int parts) {
        return done <= parts ? 0.9 * done / parts : 1 - 0.1 * parts / done;
    }

    public void report(double fraction) {
        checkInterrupt();
        if (fraction > reported && reported < 1) {
            reported = Math.min(fraction, 1);
            listener.accept(reported);
        }
    }

    /** Notes one of a loop's steps over some rows. It reports about once a millisecond, so quick steps stay quick. */
    public void step(int done, int steps, int rows) {
        if (done % (1 + ROWS_BETWEEN_REPORTS / rows) == 0) {
            report((double) done / steps);
        }
    }

    /** The progress of one try, where the first usually succeeds and there may be any number. */
    public Progress attempt(int index) {
        return part(1 - 1 / (1 + 3.0 * index), 1 - 1 / (4 + 3.0 * index));
    }

    /** Leaves the flag set, for the caller to see. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw interruption();
        }
        Runnable checkStop = CHECK_STOP.get();
        if (checkStop != null) {
            checkStop.run();
        }
    }

    /** Runs work on this thread, in which each check for an interrupt makes this check too. */
    static void stoppingWith(Runnable checkStop, Runnable work) {
        Runnable outer = CHECK_STOP.get();
        CHECK_STOP.set(
                outer == null
                        ? checkStop
                        : () -> {
                            outer.run();
                            checkStop.run();
                        });
        try {
            work.run();
        } finally {
            CHECK_STOP.set(outer);
        }
    }

    static CancellationException interruption() {
        return new CancellationException("the solve was interrupted");
    }
}
