package org.balkline.guide;

import org.balkline.chain.Scale;
import org.balkline.day.Tally;

/** The time between two of the guide's cuts, or a change of staff, which takes no time. */
public final class Stretch {
    public final int period;
    public final double duration;
    public final double endTime;

    /** The index of its end among the problem's times, or -1. */
    public final int output;

    /** h at its end. */
    public final Scale end;

    /** νΔ on all the rows. */
    final double steps;

    /** Whether h only grows by a common factor across it. */
    final boolean steady;

    /** The rows that matter. */
    int lo;

    int hi;

    /** f at its start on those rows, times 2^exponent. */
    double[] past = {};

    /** The tilted mean numbers who balked and reneged by its end, roughly. */
    public double balked;

    double reneged;

    Stretch(int period, double duration, double endTime, int output, Scale end, double steps, boolean steady) {
        this.period = period;
        this.duration = duration;
        this.endTime = endTime;
        this.output = output;
        this.end = end;
        this.steps = steps;
        this.steady = steady;
    }

    public boolean isHandover() {
        return duration == 0;
    }

    /** Roughly a tally's tilted mean by the end of this stretch, or 0 for one that the guide does not follow. */
    public double mean(Tally tally) {
        return switch (tally) {
            case BALKED -> balked;
            case RENEGED -> reneged;
            case LOST -> balked + reneged;
            case JOINED, TIME_WAITED, TIME_IN_SERVICE -> 0;
        };
    }
}
