package org.balkline.runtime;

import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;

/** Reports a rising fraction to the user's listener, and turns an interrupt into an exception. Calling thread only. */
public final class Progress {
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
        return part(reached(index, parts), reached(index + 1, parts));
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

    /** Leaves the flag set, for the caller to see. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw interruption();
        }
    }

    static CancellationException interruption() {
        return new CancellationException("the solve was interrupted");
    }
}
