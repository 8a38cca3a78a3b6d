package org.balkline.propagation;

import java.util.Arrays;

/** The weights of a uniformization series, found outward from the mode as Fox and Glynn do. */
public final class PoissonWeights {
    /** One for each term from 0. Those before {@link #first} are 0. */
    public final double[] weights;

    public final int first;
    /** The probability of the terms left out on each side. */
    public final double leftTail;

    public final double rightTail;

    private PoissonWeights() {
        weights = new double[] {0, 1};
        first = 1;
        leftTail = 0;
        rightTail = 0;
    }

    /** The series of a jump, which takes exactly one step. */
    public static PoissonWeights oneStep() {
        return new PoissonWeights();
    }

    /** Keeps {@code extra} terms past the right tail: moment i needs i more steps than the path it belongs to. */
    public PoissonWeights(double mean, double leftAllowance, double rightAllowance, int extra) {
        int mode = (int) mean;
        double[] all = new double[lastTerm(mean, Math.min(rightAllowance, 1e-20) / 8) + extra + 2];
        all[mode] = 1;
        int lowest = mode;
        for (; lowest > 0 && all[lowest] > 1e-300; lowest--) {
            all[lowest - 1] = all[lowest] * lowest / mean;
        }
        for (int m = mode + 1; m < all.length; m++) {
            all[m] = all[m - 1] * mean / m;
        }
        double below = 0;
        for (int m = lowest; m < mode; m++) {
            below += all[m];
        }
        double above = 0;
        for (int m = all.length - 1; m >= mode; m--) {
            above += all[m];
        }
        for (int m = lowest; m < all.length; m++) {
            all[m] /= below + above;
        }

        int last = all.length - 2 - extra;
        // The terms past the array fall faster than a geometric series.
        double right = all[last + 1] / (1 - mean / (last + 2));
        while (last > mode && right + all[last] <= rightAllowance) {
            right += all[last--];
        }
        int from = lowest;
        double left = 0;
        while (from < mode && left + all[from] <= leftAllowance) {
            left += all[from];
            all[from++] = 0;
        }
        weights = Arrays.copyOf(all, last + 1 + extra);
        first = from;
        leftTail = left;
        rightTail = right;
    }

    /** A term past which the tail is below the allowance, by Bernstein's inequality. */
    public static int lastTerm(double mean, double allowance) {
        double log = -Math.log(allowance);
        return (int) Math.ceil(mean + log / 3 + Math.sqrt(log * log / 9 + 2 * mean * log));
    }
}
