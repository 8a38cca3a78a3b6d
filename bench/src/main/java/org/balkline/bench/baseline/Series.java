package org.balkline.bench.baseline;

import java.util.Arrays;

/** The Poisson-weighted sum of uniformization. */
final class Series {
    /** Terms below this count as 0, or the baselines would spend their time on subnormal numbers. */
    private static final double FLOOR = 1e-280;

    /** One multiplication by a matrix, which overwrites {@code to}. */
    @FunctionalInterface
    interface Step {
        void apply(double[] from, double[] to);
    }

    private Series() {}

    /** Poi(mean, m), from the mode outward as Fox and Glynn do, and 0 where it is below {@code cut} times the mode. */
    static double[] poisson(double mean, double cut) {
        int mode = (int) mean;
        double[] weights = new double[mode + 1];
        weights[mode] = 1;
        for (int m = mode; m > 0 && weights[m] > cut; m--) {
            weights[m - 1] = weights[m] * m / mean;
        }
        int last = mode;
        for (; weights[last] > cut; last++) {
            weights = last + 1 < weights.length ? weights : Arrays.copyOf(weights, 2 * weights.length);
            weights[last + 1] = weights[last] * mean / (last + 1);
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights, 0, last + 1).map(weight -> weight / total).toArray();
    }

    /** Sums the weighted terms, where a step also adds {@code coupling} times block i − 1 to block i. */
    static double[][] sum(double[][] start, double[] weights, Step step, double[] coupling) {
        int size = start[0].length;
        double[][] term = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
        double[][] sum = new double[start.length][size];
        double[] spare = new double[size];
        for (int m = 0; m < weights.length; m++) {
            // From the top, so that block i − 1 still holds the last term.
            for (int i = term.length - 1; i >= 0; i--) {
                if (m > 0) {
                    double[] next = spare;
                    step.apply(term[i], next);
                    if (i > 0) {
                        couple(next, coupling, term[i - 1]);
                    }
                    // Eight steps cannot cross the 28 decades from the floor to the subnormals at ordinary rates.
                    if (m % 8 == 0) {
                        flush(next);
                    }
                    spare = term[i];
                    term[i] = next;
                }
                if (weights[m] > 0) {
                    accumulate(sum[i], weights[m], term[i]);
                }
            }
        }
        return sum;
    }

    private static void couple(double[] block, double[] coupling, double[] lower) {
        for (int x = 0; x < block.length; x++) {
            block[x] += coupling[x] * lower[x];
        }
    }

    private static void flush(double[] block) {
        for (int x = 0; x < block.length; x++) {
            block[x] = block[x] < FLOOR ? 0 : block[x];
        }
    }

    private static void accumulate(double[] sum, double weight, double[] term) {
        for (int x = 0; x < sum.length; x++) {
            sum[x] += weight * term[x];
        }
    }
}
