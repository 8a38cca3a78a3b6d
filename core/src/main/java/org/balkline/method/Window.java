package org.balkline.method;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The cells of a sweep that matter at one cut: a range of rows, in consecutive tiles of columns. */
final class Window {
    final Payload payload;
    final int lo;
    final int hi;
    /** Tile t starts at column {@code t·payload.columns}. */
    final int firstTile;

    final double[][] tiles;
    /** Multiplies each row when it is read, which saves a pass over the cells. */
    final double[] factor;
    /** Whether a result refers to it, so that its tiles must not be reused. */
    boolean held;

    Window(Payload payload, int lo, int firstTile, double[][] tiles, double[] factor) {
        this.payload = payload;
        this.lo = lo;
        this.hi = lo + factor.length;
        this.firstTile = firstTile;
        this.tiles = tiles;
        this.factor = factor;
    }

    /** These values in column 0, on rows from {@code lo}. Nobody has balked yet, so z⁰ = 1. */
    static Window start(Payload payload, int lo, double[] values) {
        double[] tile = new double[values.length * payload.planes * LANES];
        for (int x = 0; x < values.length; x++) {
            tile[x * payload.planes * LANES] = 1;
            for (int plane = 1; payload.balksAreSteps() && plane < payload.planes; plane += 2) {
                tile[(x * payload.planes + plane) * LANES] = 1;
            }
        }
        return new Window(payload, lo, 0, new double[][] {tile}, values);
    }

    /** Where a row of the chain starts in a tile. */
    int offset(int row) {
        return (row - lo) * payload.planes * LANES;
    }

    /** Writes one tile onto the rows from {@code newLo}, each multiplied by its entry of {@code scale}. */
    void copyTile(int index, int newLo, double[] scale, double[] out) {
        int width = payload.planes * LANES;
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
    Pruned prune(IntToDoubleFunction mass, double allowance, Crew crew) {
        int from = 0;
        int to = tiles.length;
        double left = 0;
        while (to - from > 1) {
            double more = left + mass.applyAsDouble(from);
            if (!(more <= allowance)) {
                break;
            }
            left = more;
            crew.giveTile(tiles[from++]);
        }
        double right = 0;
        while (to - from > 1) {
            double more = right + mass.applyAsDouble(to - 1);
            if (!(more <= allowance)) {
                break;
            }
            right = more;
            crew.giveTile(tiles[--to]);
        }
        Window kept = new Window(payload, lo, firstTile + from, Arrays.copyOfRange(tiles, from, to), factor);
        return new Pruned(kept, left + right);
    }

    long bytes() {
        return Arrays.stream(tiles).mapToLong(tile -> 8L * tile.length).sum() + 8L * factor.length + 100;
    }

    /** A window, and the mass dropped to get it. */
    record Pruned(Window window, double lost) {}
}
