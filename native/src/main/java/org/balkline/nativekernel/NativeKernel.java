package org.balkline.nativekernel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Stencil;
import org.jspecify.annotations.Nullable;

/**
 * The stencil in C, for one instruction set. It works on copies in native memory. Pinning Java's arrays would hold up
 * garbage collection almost all the time, which on JDK 17 gives other threads an OutOfMemoryError with the heap empty.
 */
public final class NativeKernel implements Kernel {
    /** The multiply-adds in one round of {@link #fmaPeak}. */
    public static final int FMAS_PER_ROUND = 96;

    private static final List<String> NAMES = List.of("portable", "AVX2", "AVX-512");

    /** The native copies of a tile and its sum. Buffers copy with vectors, and JNI only one double at a time. */
    record Copies(DoubleBuffer cells, DoubleBuffer sum) {
        static Copies of(ByteBuffer cells, ByteBuffer sum) {
            return new Copies(doubles(cells), doubles(sum));
        }
    }

    private final int variant;
    /** The address of the buffers, or 0 if there are none. */
    private long handle;
    /** Null outside a pass, because their memory can then move or be freed. */
    private @Nullable Copies copies;

    private int edgeSize;
    private double[] edge = {};

    private NativeKernel(int variant) {
        this.variant = variant;
    }

    /**
     * The variants that this processor can run, slowest first.
     *
     * @throws UnsupportedOperationException with the reason, if the library cannot be loaded
     */
    public static List<Factory> variants() {
        Library.load();
        return IntStream.rangeClosed(0, bestVariant())
                .mapToObj(variant -> new Factory(
                        "C, " + NAMES.get(variant),
                        () -> new NativeKernel(variant),
                        () -> new NativeFrequencyKernel(variant),
                        () -> new NativeProgramKernel(variant),
                        () -> new NativeRowKernel(variant),
                        0.85))
                .toList();
    }

    /** Does nothing but the widest multiply-adds, for a benchmark to time. The result keeps them from being dropped. */
    public static double fmaPeak(long rounds) {
        Library.load();
        return peak(bestVariant(), rounds, 0.5);
    }

    @Override
    public void begin(Stencil stencil, double[] weights, int first, int steps) {
        copies = null;
        Objects.checkFromIndexSize(first, steps, weights.length);
        Objects.checkIndex(steps - 1, weights.length);
        edgeSize = stencil.edgeSize(steps);
        handle = handle != 0 ? handle : create();
        int[] shape = {
            stencil.rows,
            stencil.block,
            stencil.run,
            stencil.halo,
            stencil.stride,
            stencil.slide,
            stencil.joinsFrom,
            steps
        };
        if (handle == 0
                || !load(
                        handle,
                        shape,
                        stencil.firstTerm,
                        stencil.offset,
                        stencil.diagonal,
                        stencil.coupling,
                        stencil.coefficient,
                        stencil.coupled,
                        weights,
                        first)) {
            throw new OutOfMemoryError("no native memory for the C kernel's buffers");
        }
        int bytes = Math.multiplyExact(stencil.rows, Stencil.LANES * Double.BYTES);
        copies = Copies.of(wrap(handle, false, bytes), wrap(handle, true, bytes));
    }

    static DoubleBuffer doubles(ByteBuffer bytes) {
        return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }

    @Override
    public void advance(double[] cells, double @Nullable [] sum) {
        Copies copy = begun();
        int size = copy.cells().capacity();
        copy.cells().put(0, cells, 0, size);
        if (sum != null) {
            copy.sum().put(0, sum, 0, size);
        }
        advanceTile(handle, variant, sum != null);
        if (sum != null) {
            copy.sum().get(0, sum, 0, size);
        }
        copy.cells().get(0, cells, 0, size);
    }

    @Override
    public double[] edge() {
        begun();
        if (edge.length < edgeSize) {
            edge = new double[edgeSize];
        }
        copyEdge(handle, edge, edgeSize);
        return edge;
    }

    @Override
    public void close() {
        if (handle != 0) {
            destroy(handle);
        }
        handle = 0;
        copies = null;
    }

    private Copies begun() {
        if (copies == null) {
            throw new IllegalStateException("no pass has begun");
        }
        return copies;
    }

    private static native int bestVariant();

    private static native double peak(int variant, long rounds, double factor);

    static native long create();

    private static native boolean load(
            long handle,
            int[] shape,
            int[] firstTerm,
            int[] offset,
            double[] diagonal,
            double[] coupling,
            double[] coefficient,
            double[] coupled,
            double[] weights,
            int first);

    private static native ByteBuffer wrap(long handle, boolean sum, int bytes);

    private static native void advanceTile(long handle, int variant, boolean summing);

    private static native void copyEdge(long handle, double[] edge, int size);

    static native void destroy(long handle);
}
