package org.balkline.kernel;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the Java kernels share. A step writes each row over one that is no longer needed, so the tile slides down the
 * scratch buffer in one step and back up in the next, and takes half the cache of two buffers.
 */
public abstract class SlidingKernel implements Kernel {
    /** Lets a kernel start on a cache line, and overrun a buffer's last entry by a vector. */
    private static final int SLACK = 16;

    private double[] scratch = {};
    private double[] edgeIn = {};
    private double[] edgeOut = {};
    private double[] weights = {};
    private @Nullable Stencil current;

    protected SlidingKernel() {}

    @Override
    public final void begin(Stencil stencil, double[] series, int first, int steps) {
        current = stencil;
        weights = Arrays.copyOfRange(series, first, first + steps);
        // A spare row on top lets a step read past either end.
        int size = Math.multiplyExact(stencil.rows + stencil.slide + 1, stencil.stride) + SLACK;
        if (scratch.length < size) {
            scratch = new double[size];
        }
        if (edgeIn.length < stencil.edgeSize(steps) + SLACK) {
            edgeIn = new double[stencil.edgeSize(steps) + SLACK];
            edgeOut = new double[edgeIn.length];
        }
        Arrays.fill(edgeIn, 0, stencil.edgeSize(steps), 0);
    }

    @Override
    public final void advance(double[] cells, double @Nullable [] sum) {
        Stencil stencil = Objects.requireNonNull(current, "no pass has begun");
        double[] y = scratch;
        // An array's data start 16 bytes in, so this is on a cache line whenever the array is.
        int low = stencil.stride - LANES + 6;
        int high = low + stencil.slide * stencil.stride;
        int from = high;
        for (int row = 0; row < stencil.rows; row++) {
            System.arraycopy(cells, row * LANES, y, from + row * stencil.stride, LANES);
        }
        for (int m = 0; m < weights.length; m++) {
            exchangeEdges(stencil, y, from, edgeIn, edgeOut, m * stencil.rows * stencil.halo);
            if (sum != null && weights[m] != 0) {
                accumulate(stencil, y, from, weights[m], sum);
            }
            from = step(stencil, y, from, low + high - from);
        }
        for (int row = 0; row < stencil.rows; row++) {
            System.arraycopy(y, from + row * stencil.stride, cells, row * LANES, stencil.run);
        }
        double[] used = edgeIn;
        edgeIn = edgeOut;
        edgeOut = used;
    }

    @Override
    public final double[] edge() {
        return edgeIn;
    }

    @Override
    public final void close() {}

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
