package org.balkline.counts;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.balkline.runtime.Workspace;

/** The cells of a sweep that matter at one cut: a range of rows, in consecutive tiles of columns. */
final class TileWindow {
    final TileLayout layout;
    final int lo;
    final int hi;
    /** Tile t starts at column {@code t·payload.columns}. */
    final int firstTile;

    final double[][] tiles;
    /** Multiplies each row when it is read, which saves a pass over the cells. */
    final double[] factor;
    /** Whether a result refers to it, so that its tiles must not be reused. */
    boolean held;

    TileWindow(TileLayout layout, int lo, int firstTile, double[][] tiles, double[] factor) {
        this.layout = layout;
        this.lo = lo;
        this.hi = lo + factor.length;
        this.firstTile = firstTile;
        this.tiles = tiles;
        this.factor = factor;
    }

    /** These probabilities in column 0, on rows from {@code lo}, with what the tally holds at the start. */
    static TileWindow start(TileLayout layout, int lo, double[] values) {
        double[] tile = new double[values.length * layout.planes * LANES];
        for (int x = 0; x < values.length; x++) {
            for (int lane = 0; lane < layout.lanes.size(); lane++) {
                tile[x * layout.planes * LANES + layout.place(lane)] = layout.lanes.atStart(lane, lo + x);
            }
        }
        return new TileWindow(layout, lo, 0, new double[][] {tile}, values);
    }

    /** Where a row of the chain starts in a tile. */
    int offset(int row) {
        return (row - lo) * layout.planes * LANES;
    }

    /** Writes one tile onto the rows from {@code newLo}, each multiplied by its entry of {@code scale}. */
    void copyTile(int index, int newLo, double[] scale, double[] out) {
        int width = layout.planes * LANES;
        double[] tile = tiles[index];
        for (int x = 0; x < scale.length; x++) {
            int row = newLo + x;
            if (row < lo || row >= hi) {
                Arrays.fill(out, x * width, (x + 1) * width, 0);
                continue;
            }
            // Copying first lets the compiler vectorise the product.
            System.arraycopy(tile, offset(row), out, x * width, width);
            double by = scale[x] * factor[row - lo];
            for (int i = x * width; i < (x + 1) * width; i++) {
                out[i] *= by;
            }
        }
    }

    /** Drops tiles from each end while their masses, by index, sum to at most the allowance. One tile always stays. */
    Pruned prune(IntToDoubleFunction mass, double allowance, Workspace workspace) {
        int from = 0;
        int to = tiles.length;
        double left = 0;
        while (to - from > 1) {
            double more = left + mass.applyAsDouble(from);
            if (!(more <= allowance)) {
                break;
            }
            left = more;
            workspace.giveTile(tiles[from++]);
        }
        double right = 0;
        while (to - from > 1) {
            double more = right + mass.applyAsDouble(to - 1);
            if (!(more <= allowance)) {
                break;
            }
            right = more;
            workspace.giveTile(tiles[--to]);
        }
        TileWindow kept = new TileWindow(layout, lo, firstTile + from, Arrays.copyOfRange(tiles, from, to), factor);
        return new Pruned(kept, left + right);
    }

    /** Hands the tiles back for reuse, unless a result refers to them. */
    void release(Workspace workspace) {
        for (int tile = 0; !held && tile < tiles.length; tile++) {
            workspace.giveTile(tiles[tile]);
        }
    }

    long bytes() {
        return Arrays.stream(tiles).mapToLong(tile -> 8L * tile.length).sum() + 8L * factor.length + 100;
    }

    /** A window, and the mass dropped to get it. */
    record Pruned(TileWindow window, double lost) {}
}
