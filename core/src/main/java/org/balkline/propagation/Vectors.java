package org.balkline.propagation;

import java.util.Arrays;

/** The loops on arrays that the methods share. As methods of their own, they are compiled early and once. */
public final class Vectors {
    private Vectors() {}

    public static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Adds a multiple of a vector to a sum. */
    public static void add(double weight, double[] term, double[] sum) {
        if (weight != 0) {
            for (int x = 0; x < sum.length; x++) {
                sum[x] += weight * term[x];
            }
        }
    }

    /** The same for a run of each array. */
    static void add(double weight, double[] term, int from, double[] sum, int to, int length) {
        for (int i = 0; i < length; i++) {
            sum[to + i] += weight * term[from + i];
        }
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int x = 0; x < a.length; x++) {
            sum += a[x] * b[x];
        }
        return sum;
    }
}
