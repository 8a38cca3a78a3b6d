package org.balkline.nativekernel;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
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
    private static final int HALF = COLUMNS / 2;

    private record Loaded(FrequencyStencil stencil, boolean isHalf, Copies copies) {}

    private final int variant;
    /** The address of the buffers, or 0 if there are none. */
    private long handle;

    private @Nullable Loaded loaded;
    private double[] arranged = {};
    /** The first column of the half that was begun. */
    private int firstColumn;

    NativeFrequencyKernel(int variant) {
        this.variant = variant;
    }

    @Override
    public void begin(FrequencyStencil stencil, double[] points, double[] cells) {
        Objects.checkFromIndexSize(0, POINTS, points.length);
        DoubleBuffer copy = loaded(stencil, false).copies().cells();
        restart(handle, points);
        double[] ordered = ordered(stencil, cells);
        if (stencil.order.moves()) {
            stencil.order.arrange(cells, stencil.size(), ordered, 0);
        }
        copy.put(0, ordered, 0, stencil.size());
    }

    @Override
    public int parts() {
        return 2;
    }

    @Override
    public void beginPart(FrequencyStencil stencil, double[] points, double[] cells, int part) {
        Objects.checkFromIndexSize(0, POINTS, points.length);
        Objects.checkFromIndexSize(0, stencil.size(), cells.length);
        firstColumn = HALF * Objects.checkIndex(part, parts());
        DoubleBuffer copy = loaded(stencil, true).copies().cells();
        double[] ownPoints = new double[POINTS / 2];
        copyHalves(points, firstColumn, COLUMNS, ownPoints, 0, HALF, POINTS / COLUMNS);
        restart(handle, ownPoints);
        if (arranged.length < stencil.size() / 2) {
            arranged = new double[stencil.size() / 2];
        }
        int stride = stencil.lanes.stride();
        for (int row = 0; row < stencil.rows; row++) {
            int place = stencil.order.place(row) * stride / 2;
            copyHalves(cells, row * stride + firstColumn, COLUMNS, arranged, place, HALF, stride / COLUMNS);
        }
        copy.put(0, arranged, 0, stencil.size() / 2);
    }

    /** Copies so many runs of half the columns, which are some distance apart on either side. */
    private static void copyHalves(
            double[] source, int from, int apart, double[] target, int to, int targetApart, int runs) {
        for (int run = 0; run < runs; run++) {
            for (int c = 0; c < HALF; c++) {
                target[to + run * targetApart + c] = source[from + run * apart + c];
            }
        }
    }

    private Loaded loaded(FrequencyStencil stencil, boolean isHalf) {
        if (loaded == null || !loaded.stencil().equals(stencil) || loaded.isHalf() != isHalf) {
            loaded = null;
            loaded = load(stencil, isHalf);
        }
        return loaded;
    }

    /** The array that the native copy of a tile is filled from, or read into. */
    private double[] ordered(FrequencyStencil stencil, double[] cells) {
        if (stencil.order.moves() && arranged.length < stencil.size()) {
            arranged = new double[stencil.size()];
        }
        return stencil.order.moves() ? arranged : cells;
    }

    private Loaded load(FrequencyStencil stencil, boolean isHalf) {
        int stride = stencil.lanes.stride() / (isHalf ? 2 : 1);
        int rowBytes = stride * Double.BYTES;
        int bytes = Math.multiplyExact(stencil.rows, rowBytes);
        int slide = stencil.reach + 1;
        // Each further step of a sweep keeps two more slides of rows in use.
        long perStep = 2L * slide * rowBytes;
        boolean narrow = NARROW_BAND + 2 * perStep <= FIRST_CACHE;
        int room = narrow ? FIRST_CACHE : SECOND_CACHE;
        int band = narrow ? NARROW_BAND : WIDE_BAND;
        int depth = bytes <= room ? 1 : (int) Math.max(Math.min((room - band) / perStep, DEEPEST), 1);
        int[] shape = {
            stencil.rows,
            stride,
            shapeCode(stencil.shape),
            stencil.lanes.count() ? 1 : 0,
            stencil.lanes.wraps() ? 1 : 0,
            slide,
            depth,
            bytes <= FIRST_CACHE ? stencil.rows : Math.max(band / rowBytes, 1),
            isHalf ? 1 : 0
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
        return new Loaded(stencil, isHalf, Copies.of(wrap(handle, false, bytes), wrap(handle, true, bytes)));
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
        if (current.isHalf()) {
            sumHalf(stencil, current.copies().sum(), cells);
            return;
        }
        double[] ordered = ordered(stencil, cells);
        current.copies().sum().get(0, ordered, 0, stencil.size());
        if (stencil.order.moves()) {
            stencil.order.restore(cells, stencil.size(), ordered, 0);
        }
    }

    private void sumHalf(FrequencyStencil stencil, DoubleBuffer sum, double[] cells) {
        Objects.checkFromIndexSize(0, stencil.size(), cells.length);
        sum.get(0, arranged, 0, stencil.size() / 2);
        int stride = stencil.lanes.stride();
        for (int row = 0; row < stencil.rows; row++) {
            int place = stencil.order.place(row) * stride / 2;
            copyHalves(arranged, place, HALF, cells, row * stride + firstColumn, COLUMNS, stride / COLUMNS);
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
