package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;

import java.util.Arrays;

/**
 * The 16-point Gauss–Hermite rule for the standard normal density, and the polynomials that are orthonormal under it.
 * Every function here has an even real part and an odd imaginary part, so the 8 positive nodes hold all its values.
 */
final class Hermite {
    /** The polynomials that the nodes tell apart. */
    static final int DEGREES = 2 * COLUMNS;

    private static final double[] ROOTS = new double[2 * DEGREES];
    private static final double[] NODES = new double[COLUMNS];
    /** For each node and degree, the node's weight with its mirror image's, times the polynomial there. */
    private static final double[][] PROJECTION = new double[COLUMNS][];

    static {
        Arrays.setAll(ROOTS, Math::sqrt);
        double x = 0;
        for (int j = 0; j < COLUMNS; j++) {
            // From a little short of the next root, Newton's method runs to it.
            x += j == 0 ? 0.39 : 0.78 + 0.006 * j * j;
            for (int round = 0; round < 8; round++) {
                double[] values = at(x, DEGREES + 1);
                x -= values[DEGREES] / (ROOTS[DEGREES] * values[DEGREES - 1]);
            }
            NODES[j] = x;
            double[] values = at(x, DEGREES);
            double weight = 2 / (DEGREES * values[DEGREES - 1] * values[DEGREES - 1]);
            Arrays.setAll(values, k -> weight * values[k]);
            PROJECTION[j] = values;
        }
    }

    private Hermite() {}

    static double node(int j) {
        return NODES[j];
    }

    /** What the value at a node adds to the coefficient of a degree. At degree 0 it is the weight of the rule. */
    static double projection(int j, int degree) {
        return PROJECTION[j][degree];
    }

    /** The first so many polynomials at a point. */
    static double[] at(double x, int count) {
        return recur(x, -1, count);
    }

    /** The polynomials at the point i·t, each divided by i to the power of its degree. */
    static double[] atImaginary(double t) {
        return recur(t, 1, DEGREES);
    }

    private static double[] recur(double x, double sign, int count) {
        double[] values = new double[count];
        values[0] = 1;
        values[1] = x;
        for (int k = 1; k + 1 < count; k++) {
            values[k + 1] = (x * values[k] + sign * ROOTS[k] * values[k - 1]) / ROOTS[k + 1];
        }
        return values;
    }

    /** A coefficient of the polynomial through a lane's values. At an odd degree it is i times this. */
    static double coefficient(double[] cells, int lane, int degree) {
        double sum = 0;
        for (int j = 0; j < COLUMNS; j++) {
            sum += PROJECTION[j][degree] * cells[lane + degree % 2 * COLUMNS + j];
        }
        return sum;
    }

    /** The size of two neighbouring coefficients, from an even degree. One alone could be 0 by chance. */
    static double size(double[] cells, int lane, int degree) {
        return Math.abs(coefficient(cells, lane, degree)) + Math.abs(coefficient(cells, lane, degree + 1));
    }
}
