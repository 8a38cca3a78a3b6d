package org.balkline.kernel;

import java.util.Objects;

/**
 * A back end's code for the frequency window, with the buffers of one thread. It sums a series on one tile. Results do
 * not depend on what it did before, and no column depends on another, even one that has overflowed.
 */
public interface FrequencyKernel extends AutoCloseable {
    /** The doubles in the factors of a tile's columns: one lane for z, then one for u. */
    int POINTS = 2 * FrequencyStencil.LANE;

    /** At most the memory that a kernel of any back end takes, in the heap or outside it. */
    static double bytes(double rows, double terms, FrequencyStencil.RowLayout lanes) {
        return rows * (3.0 * Double.BYTES * lanes.stride() + 44) + 12 * terms + (1 << 20);
    }

    /** Takes a copy of a tile as the series' first term, and clears the sum. */
    void begin(FrequencyStencil stencil, double[] points, double[] cells);

    /** The parts into which {@link #beginPart} divides a tile's columns. */
    default int parts() {
        return 1;
    }

    /**
     * As {@link #begin}, for one of the equal parts of the columns. {@link #sum} then writes only those, so threads can share
     * a tile. A part also stays in cache where the whole would not.
     */
    default void beginPart(FrequencyStencil stencil, double[] points, double[] cells, int part) {
        Objects.checkIndex(part, parts());
        begin(stencil, points, cells);
    }

    /** For each term m from {@code first}, adds {@code weights[m]} times it to the sum, and applies the stencil. */
    void advance(double[] weights, int first, int steps);

    /** Writes the sum so far, laid out as a tile. */
    void sum(double[] cells);

    /** Frees any native memory. */
    @Override
    void close();
}
