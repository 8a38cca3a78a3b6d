package org.balkline.kernel;

import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import java.util.Objects;

/**
 * A list of operations on numbered slots, such as a sparse LU factorization and its solves. A slot holds one complex
 * number for each column, laid out as a lane of {@link FrequencyStencil}. The builder checks every index, so kernels
 * need not.
 */
public final class ColumnProgram {
    /** The integers in one operation: where its result, its addend and its two factors start among the doubles. */
    public static final int FIELDS = 4;
    /** In place of the last factor: the result is 1 over the first. */
    public static final int RECIPROCAL = -1;

    public final int slots;
    /** Nothing may write to it. */
    public final int[] operations;

    private ColumnProgram(int slots, int[] operations) {
        this.slots = slots;
        this.operations = operations;
    }

    /** The number of operations. */
    public int size() {
        return operations.length / FIELDS;
    }

    /** Hands out slots, and collects operations in order. A result may take the place of any of its operands. */
    public static final class Builder {
        private int[] operations = new int[256 * FIELDS];
        private int filled;
        private int slots;

        /** The first of so many new slots. */
        public int allocate(int count) {
            if (count < 0 || count > Integer.MAX_VALUE / Double.BYTES / LANE - slots) {
                throw new IllegalArgumentException("no program has " + count + " slots more than " + slots);
            }
            slots += count;
            return slots - count;
        }

        /** The number of operations so far. */
        public int size() {
            return filled / FIELDS;
        }

        /** result = addend + a·b. */
        public void multiplyAdd(int result, int addend, int a, int b) {
            add(start(result), start(addend), start(a), start(b));
        }

        /** result = 1/a. */
        public void reciprocal(int result, int a) {
            add(start(result), start(a), start(a), RECIPROCAL);
        }

        private int start(int slot) {
            return Objects.checkIndex(slot, slots) * LANE;
        }

        private void add(int result, int addend, int a, int b) {
            if (filled == operations.length) {
                operations = Arrays.copyOf(operations, 2 * filled);
            }
            operations[filled++] = result;
            operations[filled++] = addend;
            operations[filled++] = a;
            operations[filled++] = b;
        }

        public ColumnProgram build() {
            return new ColumnProgram(slots, Arrays.copyOf(operations, filled));
        }
    }
}
