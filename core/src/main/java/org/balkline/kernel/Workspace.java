package org.balkline.kernel;

import java.util.Arrays;

/** One thread's buffers. An edge holds a tile's last column before each step, at {@code (step·rows + row)·halo}. */
public final class Workspace {
    /** Lets a kernel start on a cache line, and overrun a buffer's last entry by a vector. */
    private static final int SLACK = 24;

    private double[] scratch = {};
    private double[] edgeIn = {};
    private double[] edgeOut = {};

    /** Makes room for this many steps, and clears the incoming edge as for a window's first tile. */
    public void prepare(Stencil stencil, int steps) {
        if (scratch.length < scratchSize(stencil)) {
            scratch = new double[scratchSize(stencil)];
        }
        int edge = edgeSize(stencil, steps);
        if (edgeIn.length < edge) {
            edgeIn = new double[edge];
            edgeOut = new double[edge];
        }
        Arrays.fill(edgeIn, 0, edge, 0);
    }

    /** Makes the edge of the tile just advanced the input of the next. */
    public void passEdge() {
        double[] used = edgeIn;
        edgeIn = edgeOut;
        edgeOut = used;
    }

    /** Whether every buffer is large enough. */
    public boolean fits(Stencil stencil, int steps) {
        return scratch.length >= scratchSize(stencil) && edgeIn.length >= edgeSize(stencil, steps);
    }

    /** Room for the sliding rows, then for a copy of the sum. */
    public double[] scratch() {
        return scratch;
    }

    public double[] edgeIn() {
        return edgeIn;
    }

    public double[] edgeOut() {
        return edgeOut;
    }

    private static int scratchSize(Stencil stencil) {
        long rows = stencil.rows;
        return Math.toIntExact((rows + stencil.slide) * stencil.stride + rows * Stencil.LANES + SLACK);
    }

    private static int edgeSize(Stencil stencil, int steps) {
        return Math.toIntExact((long) steps * stencil.rows * stencil.halo + SLACK);
    }
}
