package org.balkline.frequencies;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import org.balkline.Complex;
import org.balkline.kernel.FrequencyKernel;

/**
 * The columns: N points z = e^(iπ(2j + 1)/N) of the unit circle, for an even N. The mean of z^(k − K) over them is
 * (−1)^m if k = K + mN, and 0 otherwise. They come in conjugate pairs, so only the upper half is computed.
 *
 * <p>They lie half a place off the roots of unity so that none is 1. That column would settle on a fixed vector and
 * round the same way in every step, while the others turn, and round at random.
 *
 * @param size N, or 1 for the single point z = 1, which sums over all counts
 * @param count K
 */
record UnitCircle(int size, int count) {
    static final UnitCircle ANY_COUNT = new UnitCircle(1, 0);

    int columns() {
        return (size + 1) / 2;
    }

    int tiles() {
        return (columns() + COLUMNS - 1) / COLUMNS;
    }

    /** What each column weighs in the mean, with its conjugate. */
    double weight() {
        return 1.0 / columns();
    }

    /** The columns of a tile that are in use. The others hold 0. */
    int used(int tile) {
        return Math.min(columns() - tile * COLUMNS, COLUMNS);
    }

    /** A tile's factors for the kernel, where each unit of the tally weighs w. */
    double[] points(int tile, Complex w) {
        double[] points = new double[FrequencyKernel.POINTS];
        for (int c = 0; c < used(tile); c++) {
            double angle = size == 1 ? 0 : Math.PI * (2.0 * (tile * COLUMNS + c) + 1) / size;
            points[c] = StrictMath.cos(angle);
            points[COLUMNS + c] = StrictMath.sin(angle);
            points[LANE + c] = w.re() - 1;
            points[LANE + COLUMNS + c] = w.im();
        }
        return points;
    }

    /**
     * One lane that holds each column's weight times z^−K. It takes z as it was rounded, since the sweeps raise that
     * very number to powers near K, and its error of 1e-16 would grow K times.
     */
    double[] phases(int tile) {
        double[] points = points(tile, Strand.ONE);
        double[] lane = new double[LANE];
        for (int c = 0; c < used(tile); c++) {
            Complex power = WideComplex.power(points[c], points[COLUMNS + c], count);
            double factor = weight() / (power.re() * power.re() + power.im() * power.im());
            lane[c] = factor * power.re();
            lane[COLUMNS + c] = -factor * power.im();
        }
        return lane;
    }

    /** A complex number with about 32 digits: each part is a double plus a far smaller one. */
    private record WideComplex(double re, double reLow, double im, double imLow) {
        /** A power of a number near the unit circle, right to the last digits of a double. */
        static Complex power(double re, double im, int exponent) {
            WideComplex base = new WideComplex(re, 0, im, 0);
            WideComplex power = new WideComplex(1, 0, 0, 0);
            for (int bit = Integer.highestOneBit(exponent); bit > 0; bit >>= 1) {
                power = power.times(power);
                if ((exponent & bit) != 0) {
                    power = power.times(base);
                }
            }
            return new Complex(power.re, power.im);
        }

        private WideComplex times(WideComplex by) {
            double real = re * by.re - im * by.im;
            double realLow = rounding(re, by.re, -im, by.im)
                    + ((re * by.reLow + reLow * by.re) - (im * by.imLow + imLow * by.im));
            double imaginary = re * by.im + im * by.re;
            double imaginaryLow = rounding(re, by.im, im, by.re)
                    + ((re * by.imLow + reLow * by.im) + (im * by.reLow + imLow * by.re));
            return new WideComplex(
                    real + realLow,
                    rounding(real, realLow),
                    imaginary + imaginaryLow,
                    rounding(imaginary, imaginaryLow));
        }

        /** What a·b + c·d loses in doubles. */
        private static double rounding(double a, double b, double c, double d) {
            return rounding(a * b, c * d) + (Math.fma(a, b, -(a * b)) + Math.fma(c, d, -(c * d)));
        }

        /** What a + b loses in doubles, by Knuth's two-sum. */
        private static double rounding(double a, double b) {
            double sum = a + b;
            double kept = sum - a;
            return (a - (sum - kept)) + (b - kept);
        }
    }
}
