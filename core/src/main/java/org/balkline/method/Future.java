package org.balkline.method;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;

/** The paper's q at one cut: how likely the condition is from each state. */
@FunctionalInterface
interface Future {
    /** Without the condition. */
    Future CERTAIN = (row, firstJoined, out) -> Arrays.fill(out, 1);

    /** Fills {@code out} with q for one row and consecutive k. */
    void fill(int row, int firstJoined, double[] out);

    /** Reads a window of the backward sweep, in which column j holds k = K − j. */
    static Future of(Window window, int joined) {
        return (row, firstJoined, out) -> {
            if (row < window.lo || row >= window.hi) {
                Arrays.fill(out, 0);
                return;
            }
            double factor = window.factor[row - window.lo];
            int offset = window.offset(row);
            int column = joined - firstJoined - window.firstTile * LANES;
            for (int i = 0; i < out.length; i++, column--) {
                boolean kept = column >= 0 && column < window.tiles.length * LANES;
                out[i] = kept ? factor * window.tiles[column >> 6][offset + (column & (LANES - 1))] : 0;
            }
        };
    }
}
