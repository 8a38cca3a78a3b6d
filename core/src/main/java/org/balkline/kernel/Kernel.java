package org.balkline.kernel;

import org.jspecify.annotations.Nullable;

/** A back end. Kernels hold no state, and their results depend on nothing but their arguments. */
public interface Kernel {
    /**
     * Advances one tile by some steps. For each m from {@code first} on, it adds {@code weights[m]} times the tile to
     * the sum, records the tile's last column in the outgoing edge, and applies the stencil, taking the column left of
     * the tile from the incoming edge.
     *
     * @param cells the tile, {@link Stencil#LANES} doubles for each row; modified
     * @param sum laid out as the tile and modified, or null while all the weights are 0
     * @param work prepared for this stencil and these steps; its outgoing edge and scratch are modified
     */
    void advance(
            Stencil stencil,
            double[] cells,
            double @Nullable [] sum,
            double[] weights,
            int first,
            int steps,
            Workspace work);

    /** One line on what this kernel runs on. */
    String description();
}
