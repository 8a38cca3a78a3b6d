package org.balkline.propagation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.balkline.runtime.HeapBudget;

/**
 * A matrix listed by rows: of rates between states, or of probabilities from one numbering of states to another. Entries
 * in the same place add up. Nothing may write to the arrays.
 */
public final class SparseMatrix {
    public final int rows;
    public final int columns;

    /** Row x has its entries from {@code first[x]} up to {@code first[x + 1]}. */
    public final int[] first;

    public final int[] target;
    public final double[] value;

    /** It keeps the arrays, which may be longer than the entries need. */
    public SparseMatrix(int columns, int[] first, int[] target, double[] value) {
        rows = first.length - 1;
        this.columns = columns;
        this.first = first;
        this.target = target;
        this.value = value;
    }

    public static SparseMatrix identity(int rows) {
        int[] each = IntStream.rangeClosed(0, rows).toArray();
        return new SparseMatrix(rows, each, each, Vectors.ones(rows));
    }

    /** The number of entries. */
    public int size() {
        return first[rows];
    }

    /** A row vector times this matrix. A vector that is too short has zeros in the other rows. */
    public double[] forward(double[] mass) {
        return forward(mass, 1);
    }

    /** The same for several vectors, of which each row holds {@code width} entries side by side. */
    public double[] forward(double[] mass, int width) {
        double[] moved = new double[columns * width];
        addForward(1, mass, width, moved);
        return moved;
    }

    /** Adds a multiple of {@link #forward(double[], int)} to a sum. */
    void addForward(double factor, double[] mass, int width, double[] sum) {
        for (int row = 0; row < mass.length / width; row++) {
            for (int entry = first[row]; entry < first[row + 1]; entry++) {
                Vectors.add(factor * value[entry], mass, row * width, sum, target[entry] * width, width);
            }
        }
    }

    /** This matrix times a column vector. */
    public double[] backward(double[] worth) {
        double[] earlier = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int entry = first[row]; entry < first[row + 1]; entry++) {
                earlier[row] += value[entry] * worth[target[entry]];
            }
        }
        return earlier;
    }

    /** The rows of this matrix as vectors side by side. */
    public double[] byTarget() {
        double[] dense = new double[columns * rows];
        for (int row = 0; row < rows; row++) {
            for (int entry = first[row]; entry < first[row + 1]; entry++) {
                dense[target[entry] * rows + row] += value[entry];
            }
        }
        return dense;
    }

    public double[] rowSums() {
        return backward(Vectors.ones(columns));
    }

    /** The longest distance of an entry from the diagonal. */
    int farthest() {
        int farthest = 0;
        for (int row = 0; row < rows; row++) {
            for (int entry = first[row]; entry < first[row + 1]; entry++) {
                farthest = Math.max(farthest, Math.abs(target[entry] - row));
            }
        }
        return farthest;
    }

    SparseMatrix times(double factor) {
        double[] scaled = new double[value.length];
        Vectors.add(factor, value, scaled);
        return new SparseMatrix(columns, first, target, scaled);
    }

    /** Collects entries in any order. */
    public static final class Builder {
        private final int columns;
        private final int[] first;
        private int[] source;
        private int[] target;
        private double[] value;
        private int size;

        public Builder(int rows, int columns) {
            this.columns = columns;
            first = new int[rows + 1];
            source = new int[2 * rows + 1];
            target = new int[source.length];
            value = new double[source.length];
        }

        /** An entry of 0 is left out. */
        public Builder add(int from, int to, double entry) {
            if (entry == 0) {
                return this;
            }
            if (size == source.length) {
                HeapBudget.require("the transitions", 100.0 * size);
                source = Arrays.copyOf(source, 2 * size);
                target = Arrays.copyOf(target, 2 * size);
                value = Arrays.copyOf(value, 2 * size);
            }
            first[from + 1]++;
            source[size] = from;
            target[size] = to;
            value[size++] = entry;
            return this;
        }

        public SparseMatrix build() {
            int[] starts = first.clone();
            for (int row = 1; row < starts.length; row++) {
                starts[row] += starts[row - 1];
            }
            SparseMatrix matrix = new SparseMatrix(columns, starts, new int[size], new double[size]);
            int[] next = starts.clone();
            for (int entry = 0; entry < size; entry++) {
                int place = next[source[entry]]++;
                matrix.target[place] = target[entry];
                matrix.value[place] = value[entry];
            }
            return matrix;
        }
    }
}
