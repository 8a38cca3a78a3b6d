package org.balkline.kernel;

/** A back end's code for a series on one real vector, with two sums of its terms. */
public interface RowKernel extends AutoCloseable {
    /** Takes a copy of a vector as the first term, and clears the sums. */
    void begin(RowStencil stencil, double[] start);

    /** For each term m from {@code first}, adds it to each sum with that sum's weight, and applies the stencil. */
    void advance(double[] weights, double[] otherWeights, int first, int steps);

    /** Writes the two sums so far. */
    void sums(double[] sum, double[] otherSum);

    /** Frees any native memory. */
    @Override
    void close();
}
