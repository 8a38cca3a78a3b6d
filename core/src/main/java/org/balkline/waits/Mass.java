package org.balkline.waits;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Probability on a run of rows (ℓ, s). The rows outside it hold none. Nothing may write to the array. */
final class Mass {
    static final Mass NONE = new Mass(0, new double[0], 0);

    final int first;
    final double[] values;

    /** No row of the run has a longer queue than this. */
    final int longest;

    Mass(int first, double[] values, int longest) {
        this.first = first;
        this.values = values;
        this.longest = longest;
    }

    /** The sum of each mass times its factor, which is found from its index. */
    static Mass sum(List<Mass> parts, IntToDoubleFunction factor) {
        int from = Integer.MAX_VALUE;
        int to = 0;
        int longest = 0;
        for (Mass part : parts) {
            if (!part.isEmpty()) {
                from = Math.min(from, part.first);
                to = Math.max(to, part.end());
                longest = Math.max(longest, part.longest);
            }
        }
        if (to == 0) {
            return NONE;
        }
        double[] sum = new double[to - from];
        for (int index = 0; index < parts.size(); index++) {
            Mass part = parts.get(index);
            double scale = factor.applyAsDouble(index);
            for (int i = 0; i < part.values.length; i++) {
                sum[part.first - from + i] += scale * part.values[i];
            }
        }
        return new Mass(from, sum, longest);
    }

    Mass plus(double factor, Mass other) {
        return sum(List.of(this, other), index -> index == 0 ? 1 : factor);
    }

    Mass times(double factor) {
        return sum(List.of(this), index -> factor);
    }

    boolean isEmpty() {
        return values.length == 0;
    }

    /** One past the last row. */
    int end() {
        return first + values.length;
    }

    double total() {
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return total;
    }

    double distance(Mass other) {
        return Arrays.stream(plus(-1, other).values).map(Math::abs).sum();
    }

    /** The values by row, in an array of at least {@link #end} rows. */
    double[] spread(int rows) {
        double[] all = new double[rows];
        System.arraycopy(values, 0, all, first, values.length);
        return all;
    }
}
