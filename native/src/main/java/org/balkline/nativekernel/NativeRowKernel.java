package org.balkline.nativekernel;

import java.util.Objects;
import org.balkline.kernel.RowKernel;
import org.balkline.kernel.RowStencil;

/** The series on one real vector in C, for one instruction set. It works on native copies. */
final class NativeRowKernel implements RowKernel {
    private final int variant;
    /** The address of the buffers, or 0 if there are none. */
    private long handle;
    /** Those of the series that has begun, or 0. */
    private int rows;

    NativeRowKernel(int variant) {
        this.variant = variant;
    }

    @Override
    public void begin(RowStencil stencil, double[] start) {
        Objects.checkFromIndexSize(0, stencil.rows, start.length);
        rows = 0;
        handle = handle != 0 ? handle : NativeKernel.create();
        if (handle == 0
                || !load(
                        handle,
                        stencil.rows,
                        stencil.firstTerm,
                        stencil.source,
                        stencil.coefficients,
                        stencil.toLast,
                        start)) {
            throw new OutOfMemoryError("no native memory for the C kernel's buffers");
        }
        rows = stencil.rows;
    }

    @Override
    public void advance(double[] weights, double[] otherWeights, int first, int steps) {
        checkBegun();
        Objects.checkFromIndexSize(first, steps, Math.min(weights.length, otherWeights.length));
        advanceRows(handle, variant, weights, otherWeights, first, steps);
    }

    @Override
    public void sums(double[] sum, double[] otherSum) {
        checkBegun();
        Objects.checkFromIndexSize(0, rows, Math.min(sum.length, otherSum.length));
        copySums(handle, sum, otherSum);
    }

    @Override
    public void close() {
        if (handle != 0) {
            NativeKernel.destroy(handle);
        }
        handle = 0;
        rows = 0;
    }

    private void checkBegun() {
        if (rows == 0) {
            throw new IllegalStateException("no series has begun");
        }
    }

    private static native boolean load(
            long handle,
            int rows,
            int[] firstTerm,
            int[] source,
            double[] coefficients,
            double[] toLast,
            double[] start);

    private static native void advanceRows(
            long handle, int variant, double[] weights, double[] otherWeights, int first, int steps);

    private static native void copySums(long handle, double[] sum, double[] otherSum);
}
