package org.balkline.inference;

import java.util.List;
import org.balkline.day.DaySpan;
import org.balkline.levels.LevelNodes;
import org.balkline.runtime.Progress;

/** Solves a span at the levels that a sum asks for, side by side. Later levels learn from the tilts of earlier ones. */
final class LevelSolves<T> implements LevelNodes.Work<T> {
    /** The solve at one level, with a setup whose tilts are its own. */
    @FunctionalInterface
    interface AtOneLevel<T> {
        T solve(LevelNodes.Request request, Setup setup, Progress progress);
    }

    private final DaySpan span;
    private final Setup setup;
    private final AtOneLevel<T> work;
    private final Progress progress;
    private final int usualLevels;
    private int done;

    /** {@code usualLevels} is about how many levels the sum will take, for the progress bar. */
    LevelSolves(DaySpan span, Setup setup, AtOneLevel<T> work, Progress progress, int usualLevels) {
        this.span = span;
        this.setup = setup;
        this.work = work;
        this.progress = progress;
        this.usualLevels = usualLevels;
    }

    @Override
    public List<T> solve(List<LevelNodes.Request> batch) {
        List<Setup> forks = batch.stream()
                .map(request -> setup.withTilts(setup.tilts().fork()))
                .toList();
        List<T> results = setup.sideBySide(
                span,
                batch.size(),
                (index, part) -> work.solve(batch.get(index), forks.get(index), part),
                progress.nextOfAbout(done, batch.size(), usualLevels));
        forks.forEach(fork -> setup.tilts().join(fork.tilts()));
        done += batch.size();
        return results;
    }
}
