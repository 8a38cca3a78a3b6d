package org.balkline.engine;

import java.util.Arrays;
import org.balkline.chain.StateRows;
import org.jspecify.annotations.Nullable;

/**
 * The conditional law at one time: p times q, summed over k (the paper's Theorems 3 and 5). Its readers divide by its
 * own total, which cancels the drift that rounding gives all cells alike.
 *
 * @param lo the row that {@code byRow} starts at
 * @param byRow for each of the {@link Lanes} and each row, the sum, in any one unit
 * @param centre the lanes hold moments of the tally less this
 * @param meanCount the mean of k, if the lanes asked for it
 * @param states each state on its own, if the lanes asked for that
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Law(
        double time,
        StateRows rows,
        int lo,
        double[][] byRow,
        double centre,
        double meanCount,
        @Nullable JointStates states) {
    /** Smaller values come from the constant that keeps subnormals out of the kernels. */
    private static final double NOISE = 1e-150;

    /** This without its states, whose memory may be reused. */
    public Law alone() {
        return new Law(time, rows, lo, byRow, centre, meanCount, null);
    }

    /** A lane's sum over all rows. */
    public double sum(int lane) {
        double sum = 0;
        for (double value : byRow[lane]) {
            sum += value;
        }
        return sum;
    }

    public int firstInSystem() {
        return rows.layers > 1 ? 0 : rows.inSystem(lo);
    }

    /** The distribution of ℓ, from {@link #firstInSystem}. */
    public double[] inSystem() {
        int hi = lo + byRow[0].length;
        double[] byLevel = new double[(rows.layers > 1 ? rows.cap : rows.inSystem(hi - 1)) - firstInSystem() + 1];
        for (int row = lo; row < hi; row++) {
            byLevel[rows.inSystem(row) - firstInSystem()] += byRow[0][row - lo];
        }
        return normalised(byLevel);
    }

    /** Masses as probabilities. An engine whose errors have both signs can leave one a little below 0. */
    public static double[] normalised(double[] masses) {
        double sum = Arrays.stream(masses).sum();
        double[] shares = new double[masses.length];
        Arrays.setAll(shares, i -> Math.max(clean(masses[i] / sum), 0));
        return shares;
    }

    /** How far another value is from one, on the error bound's scale of max(1, |value|). */
    public static double apart(double value, double other) {
        return Math.abs(value - other) / Math.max(Math.abs(value), 1);
    }

    public static double clean(double value) {
        return Math.abs(value) < NOISE ? 0 : value;
    }

    /**
     * A moment about 0 over its order's factorial, by the binomial theorem in Horner's form.
     *
     * @param lanes holds the moments about the centre, from index {@code at} and {@code spacing} apart
     */
    public static double uncentred(double[] lanes, int at, int spacing, int order, double centre) {
        double sum = 0;
        for (int j = 0; j <= order; j++) {
            sum = sum * centre / (order - j + 1) + lanes[at + j * spacing];
        }
        return sum;
    }

    public static double factorial(int n) {
        return n < 2 ? 1 : n * factorial(n - 1);
    }
}
