package org.balkline.engine;

import java.util.List;
import org.balkline.Complex;
import org.balkline.chain.Problem;
import org.balkline.day.Tally;
import org.balkline.guide.Slab;

/**
 * What a forward sweep carries for each state. Lane 0 is always the probability. The others hold one tally's factorial
 * moments, each over its order's factorial, or its generating function at some points. Immutable.
 *
 * @param order J: lane i holds moment i, up to this
 * @param points lanes 2j + 1 and 2j + 2 hold the real and imaginary parts at point j; empty unless J is 0
 * @param centred whether the moments are about the guide's estimate of the mean
 * @param count how much is wanted of k
 * @param carried what the tally held at the start
 */
public record Lanes(Tally tally, int order, List<Complex> points, boolean centred, CountDetail count, Carried carried) {
    public static final Lanes PROBABILITY = moments(Tally.BALKED, 0, CountDetail.NONE);

    /** Below this mean, moments about 0 lose nothing to speak of. */
    public static final double CENTRE_FROM = 30;

    /** How much a law must tell of the count so far. */
    public enum CountDetail {
        NONE,
        MEAN,
        /** Each state (k, ℓ, s) on its own. */
        JOINT
    }

    /**
     * The tally from earlier spans of the day.
     *
     * @param perRow for each lane and row, the lane over the problem's starting weight, which for lane 0 is at most 1;
     *     empty if the tally starts at 0
     * @param centre about which those lanes hold moments
     * @param range Λ of the earlier spans
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Carried(double[][] perRow, double centre, double range) {
        static final Carried NOTHING = new Carried(new double[0][], 0, 0);
    }

    public static Lanes moments(Tally tally, int order, CountDetail count) {
        return new Lanes(tally, order, List.of(), false, count, Carried.NOTHING);
    }

    public static Lanes generatingFunction(Tally tally, List<Complex> points, CountDetail count) {
        return new Lanes(tally, 0, List.copyOf(points), false, count, Carried.NOTHING);
    }

    public Lanes aboutTheMean() {
        return new Lanes(tally, order, points, true, count, carried);
    }

    public Lanes carrying(Carried earlier) {
        return new Lanes(tally, order, points, centred, count, earlier);
    }

    public int size() {
        return 1 + order + 2 * points.size();
    }

    /** With balks as steps, no term of p*(z) exceeds the probability's, so the same error bound serves. */
    public boolean balksAreSteps() {
        return !points.isEmpty();
    }

    /** Whether a sweep has to tell the values of k apart. */
    public boolean keepsCount(Problem problem) {
        return problem.conditioned() || count == CountDetail.JOINT;
    }

    /** A lane over the starting weight, in one row. A tally of 0 has z⁰ = 1. */
    public double atStart(int lane, int row) {
        if (carried.perRow().length > 0) {
            double[] rows = carried.perRow()[lane];
            return row < rows.length ? rows[row] : 0;
        }
        return lane == 0 || (balksAreSteps() && lane % 2 == 1) ? 1 : 0;
    }

    /**
     * The rate that the moments leave out in a slab, by which their centre moves. The variance is a small difference
     * of large moments, and would be lost to rounding if a large mean were not taken out as it builds up.
     */
    public double usualRate(Slab slab) {
        return centred && slab.last.mean(tally) > CENTRE_FROM && slab.duration > 0
                ? slab.mean(tally) / slab.duration
                : 0;
    }

    /** Λ at a time, from the start of the day. */
    public double range(Problem problem, double time) {
        return carried.range() + problem.range(tally, time);
    }

    /**
     * What each moment's lane counts for in a cell that is dropped, so that losing mass δ changes factorial moment i by
     * at most δΛⁱ. Lane j adds at most i!/(i − j)!·Λ^(i − j) times itself to that moment.
     */
    public double[] costs(double range) {
        double[] costs = new double[order + 1];
        costs[0] = 1;
        for (int j = 1; j <= order; j++) {
            costs[j] = costs[j - 1] * (order + 1 - j) / range;
        }
        return costs;
    }
}
