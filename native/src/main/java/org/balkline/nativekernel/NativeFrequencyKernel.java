package org.balkline.nativekernel;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.balkline.kernel.FrequencyKernel;
import org.balkline.kernel.FrequencyStencil;
import org.balkline.nativekernel.NativeKernel.Copies;
import org.jspecify.annotations.Nullable;

/** The frequency stencil in C, for one instruction set. Like {@link NativeKernel}, it works on native copies. */
final class NativeFrequencyKernel implements FrequencyKernel {
    /** What a sweep of several steps may keep in use, to stay in a core's first or second cache. */
    private static final int FIRST_CACHE = 28 << 10;

    private static final int SECOND_CACHE = 448 << 10;

    /** The bytes of the rows that one step visits before the next step has its turn, for each of those caches. */
    private static final int NARROW_BAND = 16 << 10;

    private static final int WIDE_BAND = 64 << 10;

    private static final int DEEPEST = 8;

    private record Loaded(FrequencyStencil stencil, Copies copies) {}

    private final int variant;
    /** The address of the buffers, or 0 if there are none. */
    private long handle;

    private @Nullable Loaded loaded;
    private double[] arranged = {};

    NativeFrequencyKernel(int variant) {
        this.variant = variant;
    }

    @Override
    public void begin(FrequencyStencil stencil, double[] points, double[] cells) {
        Objects.checkFromIndexSize(0, POINTS, points.length);
        if (loaded == null || !loaded.stencil().equals(stencil)) {
            loaded = null;
            loaded = load(stencil);
        }
        restart(handle, points);
        double[] ordered = ordered(stencil, cells);
        if (stencil.order.moves()) {
            stencil.order.arrange(cells, stencil.size(), ordered, 0);
        }
        loaded.copies().cells().put(0, ordered, 0, stencil.size());
    }

    /** The array that the native copy of a tile is filled from, or read into. */
    private double[] ordered(FrequencyStencil stencil, double[] cells) {
        if (stencil.order.moves() && arranged.length < stencil.size()) {
            arranged = new double[stencil.size()];
        }
        return stencil.order.moves() ? arranged : cells;
    }

    private Loaded load(FrequencyStencil stencil) {
        int bytes = Math.multiplyExact(stencil.size(), Double.BYTES);
        int rowBytes = stencil.lanes.stride() * Double.BYTES;
        int slide = stencil.reach + 1;
        // Each further step of a sweep keeps two more slides of rows in use.
        long perStep = 2L * slide * rowBytes;
        boolean narrow = NARROW_BAND + 2 * perStep <= FIRST_CACHE;
        int room = narrow ? FIRST_CACHE : SECOND_CACHE;
        int band = narrow ? NARROW_BAND : WIDE_BAND;
        int depth = bytes <= room ? 1 : (int) Math.max(Math.min((room - band) / perStep, DEEPEST), 1);
        int[] shape = {
            stencil.rows,
            stencil.lanes.stride(),
            shapeCode(stencil.shape),
            stencil.lanes.count() ? 1 : 0,
            stencil.lanes.wraps() ? 1 : 0,
            slide,
            depth,
            bytes <= FIRST_CACHE ? stencil.rows : Math.max(band / rowBytes, 1)
        };
        handle = handle != 0 ? handle : NativeKernel.create();
        if (handle == 0
                || !load(
                        handle,
                        shape,
                        stencil.firstTerm,
                        stencil.offset,
                        stencil.diagonal,
                        stencil.coupling,
                        stencil.coefficient)) {
            throw new OutOfMemoryError("no native memory for the C kernel's buffers");
        }
        return new Loaded(stencil, Copies.of(wrap(handle, false, bytes), wrap(handle, true, bytes)));
    }

    private static int shapeCode(FrequencyStencil.TermPattern shape) {
        return switch (shape) {
            case SIMPLE -> 0;
            case MARKED -> 1;
            case GENERAL -> 2;
        };
    }

    @Override
    public void advance(double[] weights, int first, int steps) {
        begun();
        Objects.checkFromIndexSize(first, steps, weights.length);
        advanceSeries(handle, variant, weights, first, steps);
    }

    @Override
    public void sum(double[] cells) {
        Loaded current = begun();
        FrequencyStencil stencil = current.stencil();
        double[] ordered = ordered(stencil, cells);
        current.copies().sum().get(0, ordered, 0, stencil.size());
        if (stencil.order.moves()) {
            stencil.order.restore(cells, stencil.size(), ordered, 0);
        }
    }

    @Override
    public void close() {
        if (handle != 0) {
            NativeKernel.destroy(handle);
        }
        handle = 0;
        loaded = null;
    }

    private Loaded begun() {
        if (loaded == null) {
            throw new IllegalStateException("no series has begun");
        }
        return loaded;
    }

    private static native boolean load(
            long handle,
            int[] shape,
            int[] firstTerm,
            int[] offset,
            double[] diagonal,
            double[] coupling,
            double[] coefficient);

    private static native ByteBuffer wrap(long handle, boolean sum, int bytes);

    private static native void restart(long handle, double[] points);

    private static native void advanceSeries(long handle, int variant, double[] weights, int first, int steps);
}
