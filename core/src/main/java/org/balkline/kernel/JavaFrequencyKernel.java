package org.balkline.kernel;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the Java kernels for frequencies share: each step reads one buffer and writes the other. */
public abstract class JavaFrequencyKernel implements FrequencyKernel {
    /** Where a tile starts in a buffer. An array's data start 16 bytes in, so this is on a cache line if the array is. */
    protected static final int START = 6;

    private final double[] factors = new double[POINTS];
    private double[] term = {};
    private double[] next = {};
    private double[] total = {};
    private @Nullable FrequencyStencil current;

    protected JavaFrequencyKernel() {}

    @Override
    public final void begin(FrequencyStencil stencil, double[] points, double[] cells) {
        current = stencil;
        int end = START + stencil.size();
        if (term.length < end) {
            term = new double[end];
            next = new double[end];
            total = new double[end];
        }
        System.arraycopy(points, 0, factors, 0, POINTS);
        stencil.order.arrange(cells, stencil.size(), term, START);
        Arrays.fill(total, START, end, 0);
    }

    @Override
    public final void advance(double[] weights, int first, int steps) {
        FrequencyStencil stencil = begun();
        Objects.checkFromIndexSize(first, steps, weights.length);
        for (int m = first; m < first + steps; m++) {
            if (weights[m] != 0) {
                accumulate(weights[m], term, total, START + stencil.size());
            }
            step(stencil, factors, term, next);
            double[] used = term;
            term = next;
            next = used;
        }
    }

    @Override
    public final void sum(double[] cells) {
        FrequencyStencil stencil = begun();
        stencil.order.restore(cells, stencil.size(), total, START);
    }

    @Override
    public final void close() {
        current = null;
    }

    private FrequencyStencil begun() {
        if (current == null) {
            throw new IllegalStateException("no series has begun");
        }
        return current;
    }

    /** Adds {@code weight} times the tile that ends at {@code end} to the sum. */
    protected abstract void accumulate(double weight, double[] y, double[] sum, int end);

    /** Writes one step of the tile in {@code in} to {@code out}. */
    protected abstract void step(FrequencyStencil stencil, double[] points, double[] in, double[] out);
}
