package org.balkline.nativekernel;

import static org.balkline.kernel.FrequencyStencil.LANE;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Objects;
import org.balkline.kernel.ColumnProgram;
import org.balkline.kernel.ProgramKernel;
import org.jspecify.annotations.Nullable;

/** A program's operations in C, for one instruction set. The slots and a copy of the program are in native memory. */
final class NativeProgramKernel implements ProgramKernel {
    private record Loaded(ColumnProgram program, DoubleBuffer cells) {}

    private final int variant;
    /** The address of the buffers, or 0 if there are none. */
    private long handle;

    private @Nullable Loaded loaded;

    NativeProgramKernel(int variant) {
        this.variant = variant;
    }

    @Override
    public void load(ColumnProgram program) {
        if (loaded != null && loaded.program().equals(program)) {
            return;
        }
        loaded = null;
        handle = handle != 0 ? handle : NativeKernel.create();
        ByteBuffer cells = handle == 0 ? null : load(handle, program.operations, program.slots * LANE);
        if (cells == null) {
            throw new OutOfMemoryError("no native memory for the C kernel's buffers");
        }
        loaded = new Loaded(program, NativeKernel.doubles(cells));
    }

    @Override
    public void put(int first, int slots, double[] values) {
        loaded().cells().put(start(first, slots), values, 0, slots * LANE);
    }

    @Override
    public void get(int first, int slots, double[] values) {
        loaded().cells().get(start(first, slots), values, 0, slots * LANE);
    }

    private int start(int first, int slots) {
        return Objects.checkFromIndexSize(first, slots, loaded().program().slots) * LANE;
    }

    @Override
    public void run(int from, int to) {
        Objects.checkFromToIndex(from, to, loaded().program().size());
        run(handle, variant, from, to);
    }

    @Override
    public void close() {
        if (handle != 0) {
            NativeKernel.destroy(handle);
        }
        handle = 0;
        loaded = null;
    }

    private Loaded loaded() {
        if (loaded == null) {
            throw new IllegalStateException("no program is loaded");
        }
        return loaded;
    }

    private static native @Nullable ByteBuffer load(long handle, int[] operations, int doubles);

    private static native void run(long handle, int variant, int from, int to);
}
