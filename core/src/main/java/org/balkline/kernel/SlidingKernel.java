package org.balkline.kernel;

import static org.balkline.kernel.Stencil.LANES;

import org.jspecify.annotations.Nullable;

/**
 * What the Java kernels share. A step writes each row over one that is no longer needed, so the tile slides down the
 * scratch buffer in one step and back up in the next, and takes half the cache of two buffers.
 */
public abstract class SlidingKernel implements Kernel {
    protected SlidingKernel() {}

    @Override
    public final void advance(
            Stencil stencil,
            double[] cells,
            double @Nullable [] sum,
            double[] weights,
            int first,
            int steps,
            Workspace work) {
        double[] y = work.scratch();
        // An array's data start 16 bytes in, so this is on a cache line whenever the array is.
        int low = stencil.stride - LANES + 6;
        int high = low + stencil.slide * stencil.stride;
        int from = high;
        for (int row = 0; row < stencil.rows; row++) {
            System.arraycopy(cells, row * LANES, y, from + row * stencil.stride, stencil.run);
        }
        for (int m = 0; m < steps; m++) {
            exchangeEdges(stencil, y, from, work.edgeIn(), work.edgeOut(), m * stencil.rows * stencil.halo);
            if (sum != null && weights[first + m] != 0) {
                accumulate(stencil, y, from, weights[first + m], sum);
            }
            from = step(stencil, y, from, low + high - from);
        }
        for (int row = 0; row < stencil.rows; row++) {
            System.arraycopy(y, from + row * stencil.stride, cells, row * LANES, stencil.run);
        }
    }

    /** Moves the halo of each row in from {@code in} and its last lanes out to {@code out}, starting at {@code at}. */
    protected void exchangeEdges(Stencil stencil, double[] y, int from, double[] in, double[] out, int at) {
        for (int back = 1; back <= stencil.block; back++) {
            for (int row = 0; row < stencil.rows; row++) {
                int own = from + row * stencil.stride - back;
                int edge = at + (row + 1) * stencil.halo - back;
                y[own] = in[edge];
                out[edge] = y[own + stencil.run];
            }
        }
    }

    /** Adds {@code weight} times the rows whose first run starts at {@code from} to the sum. */
    protected abstract void accumulate(Stencil stencil, double[] y, int from, double weight, double[] sum);

    /** Steps the rows at {@code from}, and returns where they then are: at {@code to}, or still at {@code from}. */
    protected int step(Stencil stencil, double[] y, int from, int to) {
        for (int i = 0; i < stencil.rows; i++) {
            int row = to < from ? i : stencil.rows - 1 - i;
            int in = from + row * stencil.stride;
            int out = to + row * stencil.stride;
            start(stencil, row, y, in, out);
            for (int term = stencil.firstTerm[row] + 2; term < stencil.firstTerm[row + 1]; term += 2) {
                addPair(stencil, term, y, in, out);
            }
        }
        return to;
    }

    /** Writes a row's diagonal, coupling and first two terms, which is all of it with exponential service. */
    protected abstract void start(Stencil stencil, int row, double[] y, int in, int out);

    /** Adds a term and the next to the run at {@code out}. */
    protected abstract void addPair(Stencil stencil, int term, double[] y, int in, int out);
}
