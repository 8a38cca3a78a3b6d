package org.balkline.kernel;

import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the Java kernels for programs share: all the slots are one array. */
public abstract class JavaProgramKernel implements ProgramKernel {
    /** Where the slots start in their array. */
    protected static final int START = JavaFrequencyKernel.START;

    private double[] cells = {};
    private @Nullable ColumnProgram current;

    protected JavaProgramKernel() {}

    @Override
    public final void load(ColumnProgram program) {
        current = program;
        if (cells.length < START + program.slots * LANE) {
            cells = new double[START + program.slots * LANE];
        }
    }

    @Override
    public final void put(int first, int slots, double[] values) {
        System.arraycopy(values, 0, cells, start(first, slots), slots * LANE);
    }

    @Override
    public final void get(int first, int slots, double[] values) {
        System.arraycopy(cells, start(first, slots), values, 0, slots * LANE);
    }

    private int start(int first, int slots) {
        return START + Objects.checkFromIndexSize(first, slots, loaded().slots) * LANE;
    }

    @Override
    public final void run(int from, int to) {
        ColumnProgram program = loaded();
        Objects.checkFromToIndex(from, to, program.size());
        int[] operations = program.operations;
        for (int at = from * ColumnProgram.FIELDS; at < to * ColumnProgram.FIELDS; at += ColumnProgram.FIELDS) {
            int result = START + operations[at];
            int a = START + operations[at + 2];
            if (operations[at + 3] == ColumnProgram.RECIPROCAL) {
                reciprocal(cells, result, a);
            } else {
                multiplyAdd(cells, result, START + operations[at + 1], a, START + operations[at + 3]);
            }
        }
    }

    @Override
    public final void close() {
        current = null;
    }

    private ColumnProgram loaded() {
        if (current == null) {
            throw new IllegalStateException("no program is loaded");
        }
        return current;
    }

    /** The arguments after the first are where the slots start. */
    protected abstract void multiplyAdd(double[] cells, int result, int addend, int a, int b);

    protected abstract void reciprocal(double[] cells, int result, int a);
}
