package org.balkline.cli.batch;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;

/** Runs tasks side by side, which uses the cores better than splitting each one. */
final class Workers {
    private Workers() {}

    /**
     * Gives each item to {@code task}, with the number of threads that it may use. An item that runs out of memory
     * beside the others is tried again alone. Any exception stops them all.
     */
    static <T> void run(List<T> items, int threads, ObjIntConsumer<T> task) {
        if (items.isEmpty()) {
            return;
        }
        int workers = Math.min(threads, items.size());
        Queue<T> crowded = new ConcurrentLinkedQueue<>();
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            CompletionService<T> finished = new ExecutorCompletionService<>(pool);
            for (T item : items) {
                var unused = finished.submit(() -> {
                    try {
                        task.accept(item, threads / workers);
                    } catch (OutOfMemoryError e) {
                        crowded.add(item);
                    }
                    return item;
                });
            }
            for (int i = 0; i < items.size(); i++) {
                finished.take().get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
        crowded.forEach(item -> task.accept(item, threads));
    }
}
