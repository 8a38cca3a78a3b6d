package org.balkline.counts;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The paper's q at one cut: how likely the condition is from each state. */
final class BackwardVector {
    /** Without the condition. */
    static final BackwardVector CERTAIN = new BackwardVector(null, 0);

    /** Column j holds k = K − j. */
    private final @Nullable TileWindow window;

    private final int count;

    private BackwardVector(@Nullable TileWindow window, int count) {
        this.window = window;
        this.count = count;
    }

    static BackwardVector of(TileWindow window, int count) {
        return new BackwardVector(window, count);
    }

    /** Keeps its memory from being reused. */
    void hold() {
        if (window != null) {
            window.held = true;
        }
    }

    /** Fills {@code out} with q for one row and consecutive k. */
    void fill(int row, int firstCounted, double[] out) {
        if (window == null || row < window.lo || row >= window.hi) {
            Arrays.fill(out, window == null ? 1 : 0);
            return;
        }
        double factor = window.factor[row - window.lo];
        int offset = window.offset(row);
        int first = count - firstCounted - window.firstTile * LANES;
        for (int i = 0; i < out.length; ) {
            int column = first - i;
            if (column < 0 || column >= window.tiles.length * LANES) {
                out[i++] = 0;
                continue;
            }
            double[] tile = window.tiles[column / LANES];
            int at = offset + column % LANES + i;
            for (int end = Math.min(out.length, i + column % LANES + 1); i < end; i++) {
                out[i] = factor * tile[at - i];
            }
        }
    }
}
