package org.balkline.cli.export;

import java.util.function.DoubleConsumer;
import org.balkline.Solver;

/** A solver and a progress bar, which may have to span several solves. */
public record Workload(Solver base, DoubleConsumer progress) {
    /** A solver for a job of one solve. */
    public Solver solver() {
        return base.withProgress(progress);
    }

    /** A solver for the next {@code size} items of {@code total}, when {@code done} are finished. */
    Solver solver(int done, int size, int total) {
        return base.withProgress(fraction -> progress.accept((done + size * fraction) / total));
    }
}
