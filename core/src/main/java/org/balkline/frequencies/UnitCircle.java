package org.balkline.frequencies;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import org.balkline.Complex;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.WideComplex;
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
        double[] points = points(tile, LaneGroup.ONE);
        double[] lane = new double[LANE];
        for (int c = 0; c < used(tile); c++) {
            Complex phase = WideComplex.inversePower(points[c], points[COLUMNS + c], count);
            lane[c] = weight() * phase.re();
            lane[COLUMNS + c] = weight() * phase.im();
        }
        return lane;
    }
}
