package org.balkline.history.transfer;

import java.util.Arrays;

/** A sparse matrix of probabilities from one numbering of states to another. */
public final class RowMap {
    final int sources;
    final int targets;

    private int[] from = new int[16];
    private int[] to = new int[16];
    private double[] weight = new double[16];
    private int size;

    RowMap(int sources, int targets) {
        this.sources = sources;
        this.targets = targets;
    }

    static RowMap identity(int states) {
        RowMap map = new RowMap(states, states);
        for (int state = 0; state < states; state++) {
            map.add(state, state, 1);
        }
        return map;
    }

    void add(int source, int target, double probability) {
        if (size == from.length) {
            from = Arrays.copyOf(from, 2 * size);
            to = Arrays.copyOf(to, 2 * size);
            weight = Arrays.copyOf(weight, 2 * size);
        }
        from[size] = source;
        to[size] = target;
        weight[size++] = probability;
    }

    /** A row vector on the sources, times this matrix. */
    public double[] forward(double[] mass) {
        return forward(mass, 1);
    }

    /** The same for several vectors, of which each state holds {@code width} entries side by side. */
    double[] forward(double[] mass, int width) {
        double[] moved = new double[targets * width];
        for (int entry = 0; entry < size; entry++) {
            for (int lane = 0; lane < width; lane++) {
                moved[to[entry] * width + lane] += weight[entry] * mass[from[entry] * width + lane];
            }
        }
        return moved;
    }

    /** This matrix times a column vector on the targets. */
    public double[] backward(double[] value) {
        double[] earlier = new double[sources];
        for (int entry = 0; entry < size; entry++) {
            earlier[from[entry]] += weight[entry] * value[to[entry]];
        }
        return earlier;
    }

    /** The matrix in full, listed by target and then by source. */
    double[] byTarget() {
        double[] dense = new double[targets * sources];
        for (int entry = 0; entry < size; entry++) {
            dense[to[entry] * sources + from[entry]] += weight[entry];
        }
        return dense;
    }
}
