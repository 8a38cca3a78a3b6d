package org.balkline.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Runs whole solves that do not depend on each other, on one workspace's threads and within one heap. */
public final class SideBySide {
    /** One of the solves. It may run on any thread, and may be run again. */
    @FunctionalInterface
    public interface Solve<T> {
        T run(int index, Progress progress);
    }

    private SideBySide() {}

    /** The results in order. At most {@code threads} solves run at once, and spare threads help inside them. */
    public static <T> List<T> run(Workspace workspace, int threads, int count, Solve<T> solve, Progress progress) {
        AtomicReferenceArray<T> done = new AtomicReferenceArray<>(count);
        int atOnce = Math.min(threads, count);
        if (atOnce > 1) {
            HeapBudget.sharedWith(atOnce - 1, () -> together(workspace, atOnce, solve, done, progress));
        }
        List<T> results = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            T result = done.get(index);
            results.add(result != null ? result : solve.run(index, progress.nth(index, count)));
        }
        return results;
    }

    private static <T> void together(
            Workspace workspace, int atOnce, Solve<T> solve, AtomicReferenceArray<T> done, Progress progress) {
        Thread caller = Thread.currentThread();
        TaskGroup tasks = new TaskGroup(workspace, done.length());
        tasks.run(
                atOnce - 1,
                index -> {
                    boolean isCaller = Thread.currentThread().equals(caller);
                    Progress own = isCaller ? progress.nth(index, done.length()) : Progress.silent();
                    try {
                        Progress.stoppingWith(tasks::checkStop, () -> done.set(index, solve.run(index, own)));
                    } catch (OutOfMemoryError e) {
                        // The heap may have room for this solve alone, so it runs again after the others.
                        done.set(index, null);
                    }
                },
                () -> {},
                progress);
    }
}
