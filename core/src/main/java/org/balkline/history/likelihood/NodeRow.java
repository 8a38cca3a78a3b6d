package org.balkline.history.likelihood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Values at the nodes of a grid, computed when they are first asked for. The nodes that are asked for lie close. */
final class NodeRow<T> {
    private static final int MARGIN = 16;

    private final IntFunction<T> compute;
    private final List<@Nullable T> values = new ArrayList<>();
    private int first;

    NodeRow(IntFunction<T> compute) {
        this.compute = compute;
    }

    T get(int node) {
        if (values.isEmpty()) {
            first = node - MARGIN;
        } else if (node < first) {
            values.addAll(0, Collections.nCopies(first - node + MARGIN, null));
            first = node - MARGIN;
        }
        while (values.size() <= node - first) {
            values.add(null);
        }
        T value = values.get(node - first);
        if (value == null) {
            value = compute.apply(node);
            values.set(node - first, value);
        }
        return value;
    }
}
