package org.balkline.history.likelihood;

/** Products of short vectors and small matrices, which are listed row by row. Most of a fit's time goes here. */
final class Vectors {
    private Vectors() {}

    /** Adds a row vector times a matrix. Four rows at once save three quarters of the stores. */
    static void addProduct(double factor, double[] vector, double[] matrix, double[] sum) {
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

    /** The compiler turns this loop into vector instructions, which it cannot do for a sum. */
    static void add(double factor, double[] source, double[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    static double dot(double[] values, int from, double[] other) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < other.length; i += 2) {
            even += values[from + i] * other[i];
            odd += values[from + i + 1] * other[i + 1];
        }
        return even + odd + (i < other.length ? values[from + i] * other[i] : 0);
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
