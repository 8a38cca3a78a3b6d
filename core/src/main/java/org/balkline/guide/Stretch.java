package org.balkline.guide;

import org.balkline.chain.Scale;
import org.balkline.chain.Step;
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

    /** Whether h only grows by a common factor across it, which is e^(growth·duration). */
    final boolean steady;

    final double growth;
    /** The equal parts that a window crosses it in. A steady stretch may be as long as its period. */
    final int parts;
    /** The most that each part multiplies the mass f·h by, in a stretch that still has several. */
    double rise = 1;

    /** The rows that matter. */
    int lo;

    int hi;

    /** f at its start on those rows, times 2^exponent. */
    double[] past = {};

    /** The tilted mean numbers who balked and reneged by its end, roughly. */
    public double balked;

    double reneged;

    /** A stretch that takes this step, in so many parts if it is steady, or else 0. */
    Stretch(int period, double duration, double endTime, int output, Scale end, Step step, int steadyParts) {
        this(period, duration, endTime, output, end, step.nu * duration, step.growth, steadyParts);
    }

    private Stretch(
            int period,
            double duration,
            double endTime,
            int output,
            Scale end,
            double steps,
            double growth,
            int steadyParts) {
        this.period = period;
        this.duration = duration;
        this.endTime = endTime;
        this.output = output;
        this.end = end;
        this.steps = steps;
        this.growth = growth;
        steady = steadyParts > 0;
        parts = Math.max(steadyParts, 1);
    }

    static Stretch handover(int period, double time, Scale end) {
        return new Stretch(period, 0, time, -1, end, 1, 0, 0);
    }

    /**
     * Some of a steady stretch's parts, from one number up to another.
     *
     * @param conditioned if not, h is 1 throughout
     */
    Stretch parts(int from, int to, boolean conditioned) {
        double share = (to - from) / (double) parts;
        double after = duration * (parts - to) / parts;
        Scale h = to == parts || !conditioned ? end : end.next(end.mantissa, growth * after);
        return new Stretch(
                period,
                share * duration,
                endTime - after,
                to == parts ? output : -1,
                h,
                share * steps,
                growth,
                to - from);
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
