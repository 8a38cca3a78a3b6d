package org.balkline.history.likelihood;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Values at the nodes of a grid, computed when they are first asked for. The nodes that are asked for lie close. */
final class NodeRow<T> {
    /** About half the nodes that an interval asks for, so that the array seldom grows twice. */
    private static final int MARGIN = 16;

    private final IntFunction<T> compute;
    private @Nullable Object[] values = {};
    private int first;

    NodeRow(IntFunction<T> compute) {
        this.compute = compute;
    }

    @SuppressWarnings("unchecked") // Only compute fills the array.
    T get(int node) {
        if (node < first || node >= first + values.length) {
            reach(node);
        }
        T value = (T) values[node - first];
        if (value == null) {
            value = compute.apply(node);
            values[node - first] = value;
        }
        return value;
    }

    private void reach(int node) {
        first = values.length == 0 ? node : first;
        int from = Math.min(first, node - MARGIN);
        @Nullable Object[] wider = new Object[Math.max(first + values.length, node + MARGIN) - from];
        System.arraycopy(values, 0, wider, first - from, values.length);
        values = wider;
        first = from;
    }
}
