package org.balkline.cli.batch;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.ObjIntConsumer;

/** Runs tasks side by side, which uses the cores better than splitting each one. */
final class Workers {
    private Workers() {}

    /** Gives each item to {@code task}, with the number of threads that it may use. An exception stops them all. */
    static <T> void run(List<T> items, int threads, ObjIntConsumer<T> task) {
        if (items.isEmpty()) {
            return;
        }
        int workers = Math.min(threads, items.size());
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            CompletionService<T> finished = new ExecutorCompletionService<>(pool);
            for (T item : items) {
                var unused = finished.submit(() -> task.accept(item, threads / workers), item);
            }
            for (int i = 0; i < items.size(); i++) {
                finished.take().get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }
}
