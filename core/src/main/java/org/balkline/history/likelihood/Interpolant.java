package org.balkline.history.likelihood;

/** The polynomial through six values at −2, −1, … 3, for use between 0 and 1. */
final class Interpolant {
    static final int POINTS = 6;

    /** The nodes to the left of 0. */
    static final int BEFORE = 2;

    /** The coefficients of Lagrange's polynomial for each node, by rising power. */
    private static final double[][] BASIS = basis();

    private final double[] coefficients = new double[POINTS];

    Interpolant(double[] values) {
        for (int power = 0; power < POINTS; power++) {
            coefficients[power] = (values[0] * BASIS[0][power] + values[1] * BASIS[1][power])
                    + (values[2] * BASIS[2][power] + values[3] * BASIS[3][power])
                    + (values[4] * BASIS[4][power] + values[5] * BASIS[5][power]);
        }
    }

    /** Adds to six entries the share of each node in the value at t, times a weight. */
    static void spread(double t, double weight, double[] shares, int from) {
        for (int node = 0; node < POINTS; node++) {
            shares[from + node] += weight * value(BASIS[node], t);
        }
    }

    double value(double t) {
        return value(coefficients, t);
    }

    double slope(double t) {
        double[] c = coefficients;
        return c[1] + t * (2 * c[2] + t * (3 * c[3] + t * (4 * c[4] + t * 5 * c[5])));
    }

    double bend(double t) {
        double[] c = coefficients;
        return 2 * c[2] + t * (6 * c[3] + t * (12 * c[4] + t * 20 * c[5]));
    }

    private static double value(double[] c, double t) {
        return c[0] + t * (c[1] + t * (c[2] + t * (c[3] + t * (c[4] + t * c[5]))));
    }

    private static double[][] basis() {
        double[][] basis = new double[POINTS][POINTS];
        for (int node = 0; node < POINTS; node++) {
            double[] product = basis[node];
            product[0] = 1;
            for (int other = 0; other < POINTS; other++) {
                for (int power = POINTS - 1; other != node && power >= 0; power--) {
                    double lower = power > 0 ? product[power - 1] : 0;
                    product[power] = (lower - (other - BEFORE) * product[power]) / (node - other);
                }
            }
        }
        return basis;
    }
}
