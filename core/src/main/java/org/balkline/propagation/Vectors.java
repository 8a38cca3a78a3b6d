package org.balkline.propagation;

import java.util.Arrays;

/** Loops on arrays, where much of the time goes. As methods of their own, they are compiled early and once. */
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

    /** Adds a row vector times a matrix that is listed row by row. Four rows at once save three quarters of the stores. */
    public static void addProduct(double factor, double[] vector, double[] matrix, double[] sum) {
        int width = sum.length;
        int row = 0;
        for (; row + 4 <= vector.length; row += 4) {
            double a = factor * vector[row];
            double b = factor * vector[row + 1];
            double c = factor * vector[row + 2];
            double d = factor * vector[row + 3];
            if (a != 0 || b != 0 || c != 0 || d != 0) {
                for (int column = 0, at = row * width; column < width; column++) {
                    sum[column] += (a * matrix[at + column] + b * matrix[at + width + column])
                            + (c * matrix[at + 2 * width + column] + d * matrix[at + 3 * width + column]);
                }
            }
        }
        for (; row < vector.length; row++) {
            double weight = factor * vector[row];
            for (int column = 0; weight != 0 && column < width; column++) {
                sum[column] += weight * matrix[row * width + column];
            }
        }
    }

    /** With a run of the first array. */
    public static double dot(double[] values, int from, double[] other) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < other.length; i += 2) {
            even += values[from + i] * other[i];
            odd += values[from + i + 1] * other[i + 1];
        }
        return even + odd + (i < other.length ? values[from + i] * other[i] : 0);
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
