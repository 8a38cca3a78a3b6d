package org.balkline.nativekernel;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Stencil;
import org.balkline.kernel.Workspace;
import org.jspecify.annotations.Nullable;

/** The stencil in C, for one instruction set. It works on Java's arrays, and owns no native memory. */
public final class NativeKernel implements Kernel {
    /** The multiply-adds in one round of {@link #fmaPeak}. */
    public static final int FMAS_PER_ROUND = 96;

    private static final List<String> NAMES = List.of("portable", "AVX2", "AVX-512");

    private final int variant;

    private NativeKernel(int variant) {
        this.variant = variant;
    }

    /**
     * The variants that this processor can run, slowest first.
     *
     * @throws UnsupportedOperationException with the reason, if the library cannot be loaded
     */
    public static List<NativeKernel> variants() {
        Library.load();
        return IntStream.rangeClosed(0, bestVariant())
                .mapToObj(NativeKernel::new)
                .toList();
    }

    /** Does nothing but multiply-adds, for a benchmark to time. The result only keeps them from being dropped. */
    public double fmaPeak(long rounds) {
        return peak(variant, rounds, 0.5);
    }

    @Override
    public String description() {
        return "C, " + NAMES.get(variant);
    }

    @Override
    public void advance(
            Stencil stencil,
            double[] cells,
            double @Nullable [] sum,
            double[] weights,
            int first,
            int steps,
            Workspace work) {
        long size = (long) stencil.rows * Stencil.LANES;
        Objects.checkFromIndexSize(first, steps, weights.length);
        if (steps < 1 || cells.length < size || (sum != null && sum.length < size) || !work.fits(stencil, steps)) {
            throw new IndexOutOfBoundsException("a buffer is too small for " + steps + " steps of " + size + " cells");
        }
        boolean ran = advanceTile(
                variant,
                stencil.rows,
                stencil.block,
                stencil.run,
                stencil.halo,
                stencil.stride,
                stencil.slide,
                stencil.joinsFrom,
                first,
                steps,
                stencil.firstTerm,
                stencil.offset,
                stencil.diagonal,
                stencil.coupling,
                stencil.coefficient,
                stencil.coupled,
                weights,
                work.edgeIn(),
                work.edgeOut(),
                work.scratch(),
                cells,
                sum);
        if (!ran) {
            throw new OutOfMemoryError("the JVM could not lend the C kernel its arrays");
        }
    }

    private static native int bestVariant();

    private static native double peak(int variant, long rounds, double factor);

    private static native boolean advanceTile(
            int variant,
            int rows,
            int block,
            int run,
            int halo,
            int stride,
            int slide,
            int joinsFrom,
            int first,
            int steps,
            int[] firstTerm,
            int[] offset,
            double[] diagonal,
            double[] coupling,
            double[] coefficient,
            double[] coupled,
            double[] weights,
            double[] edgeIn,
            double[] edgeOut,
            double[] scratch,
            double[] cells,
            double @Nullable [] sum);
}
