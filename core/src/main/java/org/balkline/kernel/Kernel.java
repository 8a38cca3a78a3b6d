package org.balkline.kernel;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A back end's stencil code, with the buffers of one thread. Results do not depend on what it did before. */
public interface Kernel extends AutoCloseable {
    /**
     * A back end that works here.
     *
     * @param description one line on what it runs on
     * @param rows null in Java, where the JIT compiler vectorizes the guide's own loops
     * @param frequencyCost the time of an update that the frequency window forecasts over that of one that the count
     *     window does, as measured on whole solves near the K at which the two tie
     */
    record Factory(
            String description,
            Supplier<Kernel> counts,
            Supplier<FrequencyKernel> frequencies,
            Supplier<ProgramKernel> programs,
            @Nullable Supplier<RowKernel> rows,
            double frequencyCost) {
        public Kernel open() {
            return counts.get();
        }

        public FrequencyKernel openForFrequencies() {
            return frequencies.get();
        }

        public ProgramKernel openForPrograms() {
            return programs.get();
        }
    }

    /** At most the memory that a kernel of any back end takes for passes of some steps, in the heap or outside it. */
    static double bytes(double rows, double terms, int block, int steps) {
        int halo = Stencil.halo(block);
        // The C kernel takes most: three edges, copies of the tile and its sum, and room for the tile to slide.
        double doubles = 3.0 * steps * halo + 2 * Stencil.LANES + 2 * (Stencil.LANES + halo + 4);
        return rows * (Double.BYTES * doubles + 44) + 12 * terms;
    }

    /** Starts a pass over a row of tiles, for the terms of a series from {@code first}. Nothing lies left of it. */
    void begin(Stencil stencil, double[] weights, int first, int steps);

    /**
     * Advances the next tile to the right. For each term m of the pass, it adds {@code weights[m]} times the tile to
     * the sum, and applies the stencil.
     *
     * @param cells the tile, {@link Stencil#LANES} doubles for each row; modified
     * @param sum laid out as the tile and modified, or null while all the weights are 0
     */
    void advance(double[] cells, double @Nullable [] sum);

    /** The last tile's last column before each step, at {@code (step·rows + row)·halo}. Valid until the next call. */
    double[] edge();

    /** Frees any native memory. */
    @Override
    void close();
}
