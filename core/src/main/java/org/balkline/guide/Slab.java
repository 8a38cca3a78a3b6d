package org.balkline.guide;

import java.util.Arrays;
import java.util.List;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.Tally;
import org.balkline.propagation.PoissonWeights;

/** A run of the guide's stretches that the sweeps cross with one series, at the θ of its own rows. */
public final class Slab {
    public final int lo;
    final int hi;
    public final double duration;
    /** The stretch at its end. */
    public final Stretch last;
    /** νΔ. */
    public final double steps;
    /** The steps in which a path leaves its row, if it is in the slowest row throughout. */
    public final double fewestMoves;
    /** Whether the scale of its end can serve throughout. */
    final boolean fitsScale;

    private final Guide guide;
    private final int from;

    /** The slab of one stretch. */
    Slab(Guide guide, int stretch) {
        this(guide, stretch, guide.stretches.get(stretch), 0, Integer.MAX_VALUE, 0);
    }

    private Slab(Guide guide, int from, Stretch last, double laterDuration, int laterLo, int laterHi) {
        this.guide = guide;
        this.from = from;
        this.last = last;
        Stretch first = guide.stretches.get(from);
        lo = Math.min(laterLo, first.lo);
        hi = Math.max(laterHi, first.hi);
        duration = laterDuration + first.duration;
        Step step = step();
        steps = step.nu * duration;
        fewestMoves = steps * (1 - step.mostStay());
        boolean fits = true;
        for (double factor : entry(step)) {
            fits &= factor < Math.exp(BackwardWalk.DRIFT);
        }
        fitsScale = fits;
    }

    /** Whether the stretch before this slab has the same rates and, unless allowed, no output time at its end. */
    boolean canGrow(boolean pastOutputs) {
        List<Stretch> all = guide.stretches;
        return from > 0
                && all.get(from - 1).period == last.period
                && !all.get(from - 1).isHandover()
                && (pastOutputs || all.get(from - 1).output < 0);
    }

    Slab grown() {
        return new Slab(guide, from - 1, last, duration, lo, hi);
    }

    public int firstStretch() {
        return from;
    }

    public int rows() {
        return hi - lo;
    }

    /** Roughly its rows times the terms of its series. */
    public double rowSteps() {
        return rows() * (steps + 9 * Math.sqrt(steps) + 10);
    }

    /** Built when needed, because all the slabs' steps together could be large. */
    public Step step() {
        if (last.isHandover()) {
            return new Step(guide.chain.handover(last.period), guide.before(from), last.end, lo, hi);
        }
        return new Step(guide.chain, last.period, guide.tilt.ratio(), last.end, lo, hi, duration);
    }

    /** For each row, the factor between the series and the scale at the slab's start. */
    public double[] entry(Step step) {
        return last.isHandover()
                ? Scale.ones(rows()).mantissa
                : guide.before(from).from(last.end, step.growth * duration, lo, hi);
    }

    /** Roughly what a tally gains in this slab. */
    public double mean(Tally tally) {
        return last.mean(tally) - (from == 0 ? 0 : guide.stretches.get(from - 1).mean(tally));
    }

    /** f at the start. */
    public double[] past() {
        Stretch first = guide.stretches.get(from);
        double[] past = new double[rows()];
        System.arraycopy(first.past, 0, past, first.lo - lo, first.past.length);
        return past;
    }

    /** Roughly f at a share of the way through, up to a factor, on the scale of the slab's end. */
    public double[] pastNear(Step step, double share) {
        double[] past = new double[rows()];
        int near = stretchAt(share);
        for (int index = near; index < Math.min(near + 2, guide.stretches.size()); index++) {
            Stretch next = guide.stretches.get(index);
            double[] factor = entry(step, index);
            for (int row = Math.max(lo, next.lo); row < Math.min(hi, next.hi); row++) {
                past[row - lo] += next.past[row - next.lo] * factor[row - lo];
            }
        }
        return past;
    }

    /** Roughly h there, on the same scale. */
    public double[] futureNear(Step step, double share) {
        int near = stretchAt(share);
        double[] factor = entry(step, near);
        double[] future = new double[rows()];
        for (int x = 0; x < future.length; x++) {
            future[x] = guide.before(near).mantissa[lo + x] / factor[x];
        }
        return future;
    }

    private int stretchAt(double share) {
        int index = from;
        for (double left = share * duration; !guide.stretches.get(index).equals(last); index++) {
            left -= guide.stretches.get(index).duration;
            if (left < 0) {
                break;
            }
        }
        return index;
    }

    /** As {@link #entry(Step)}, from the start of one of the slab's stretches, or of the stretch after them. */
    private double[] entry(Step step, int stretch) {
        double time = stretch == from ? duration : last.endTime - guide.stretches.get(stretch - 1).endTime;
        return guide.before(stretch).from(last.end, step.growth * time, lo, hi);
    }

    /** h at the start, for one row of the chain. */
    public double startFuture(int row) {
        return guide.before(from).mantissa[row];
    }

    /** h at the end. */
    public double[] future() {
        return Arrays.copyOfRange(last.end.mantissa, lo, hi);
    }

    /** Where the backward sweep starts, if this is the last slab: the problem's terminal vector, on the scale of h. */
    public double[] terminal() {
        Scale terminal = guide.chain.end(false);
        double[] values = new double[rows()];
        Arrays.setAll(
                values,
                x -> Scale.times(terminal.mantissa[lo + x], terminal.exponent[lo + x] - last.end.exponent[lo + x]));
        return values;
    }

    /** The series, cut so that each tail loses at most this mass. */
    public Series series(Step step, double allowance, int extraTerms) {
        return series(step, 1, allowance, extraTerms);
    }

    /** The same for a share of the slab's time. */
    public Series series(Step step, double part, double allowance, int extraTerms) {
        double[] entry = entry(step);
        double[] past = past();
        double[] future = future();
        // What the first term would weigh if it had all the weight. No later term weighs more.
        double ceiling = guide.total;
        for (int x = 0; x < past.length; x++) {
            ceiling += past[x] * entry[x] * future[x];
        }
        // Half the weight of a whole slab's series comes before its right tail, and the total is known.
        double late = part == 1 ? 2 * guide.total : ceiling;
        PoissonWeights terms = step.weights(part * duration, allowance / ceiling, allowance / late, extraTerms);
        return new Series(terms, terms.leftTail * ceiling + terms.rightTail * late);
    }

    /** A truncated series and the mass it loses. */
    public record Series(PoissonWeights terms, double lost) {}
}
