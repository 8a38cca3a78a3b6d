package org.balkline.history.transfer;

import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Computes a value once for each model, node and count. Only threads that need the same value wait for each other. */
final class Memo<T> {
    private record Key(IntervalModel model, int node, int count) {}

    private static final class Once<T> {
        private @Nullable T value;

        synchronized T get(Supplier<T> compute) {
            if (value == null) {
                value = compute.get();
            }
            return value;
        }
    }

    private final ConcurrentHashMap<Key, Once<T>> values = new ConcurrentHashMap<>();

    boolean has(IntervalModel model, int node, int count) {
        return values.containsKey(new Key(model, node, count));
    }

    T get(IntervalModel model, int node, int count, Supplier<T> compute) {
        return values.computeIfAbsent(new Key(model, node, count), key -> new Once<>())
                .get(compute);
    }
}
