package org.balkline.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.balkline.propagation.Vectors;

/** A row vector on a run of rows (ℓ, s), such as the law of the queue. It is 0 on all others. Nothing may write to it. */
public final class StateVector {
    public static final StateVector ZERO = new StateVector(0, new double[0]);

    final int first;
    final double[] values;

    public StateVector(int first, double[] values) {
        this.first = first;
        this.values = values;
    }

    /** The sum of each vector times its factor, which is found from its index. */
    public static StateVector sum(List<StateVector> parts, IntToDoubleFunction factor) {
        int from = Integer.MAX_VALUE;
        int to = 0;
        for (StateVector part : parts) {
            if (!part.isEmpty()) {
                from = Math.min(from, part.first);
                to = Math.max(to, part.end());
            }
        }
        if (to == 0) {
            return ZERO;
        }
        double[] sum = new double[to - from];
        for (int index = 0; index < parts.size(); index++) {
            StateVector part = parts.get(index);
            double scale = factor.applyAsDouble(index);
            for (int i = 0; i < part.values.length; i++) {
                sum[part.first - from + i] += scale * part.values[i];
            }
        }
        return new StateVector(from, sum);
    }

    public StateVector plus(double factor, StateVector other) {
        return sum(List.of(this, other), index -> index == 0 ? 1 : factor);
    }

    public StateVector times(double factor) {
        return sum(List.of(this), index -> factor);
    }

    public boolean isEmpty() {
        return values.length == 0;
    }

    /** The rows in the run. */
    public int size() {
        return values.length;
    }

    /** One past the last row. */
    int end() {
        return first + values.length;
    }

    public double total() {
        return Vectors.sum(values);
    }

    /** The sum of the absolute values. */
    public double norm() {
        double norm = 0;
        for (double value : values) {
            norm += Math.abs(value);
        }
        return norm;
    }

    public double dot(StateVector other) {
        double sum = 0;
        for (int row = Math.max(first, other.first); row < Math.min(end(), other.end()); row++) {
            sum += values[row - first] * other.values[row - other.first];
        }
        return sum;
    }

    /** The values on the rows from one up to another. */
    double[] on(int from, int to) {
        double[] part = new double[to - from];
        int start = Math.max(from, first);
        if (start < Math.min(to, end())) {
            System.arraycopy(values, start - first, part, start - from, Math.min(to, end()) - start);
        }
        return part;
    }

    /** Without the rows at each end whose absolute values add up to no more than the budget. */
    StateVector trimmed(double budget) {
        int high = values.length;
        for (double left = budget; high > 0 && Math.abs(values[high - 1]) <= left; high--) {
            left -= Math.abs(values[high - 1]);
        }
        int low = 0;
        for (double left = budget; low < high && Math.abs(values[low]) <= left; low++) {
            left -= Math.abs(values[low]);
        }
        return low == high ? ZERO : new StateVector(first + low, Arrays.copyOfRange(values, low, high));
    }
}
