package org.balkline.inference;

import java.util.Arrays;
import java.util.List;
import org.balkline.BalkingQueue;
import org.balkline.Engine;
import org.balkline.SolveException;
import org.balkline.chain.Problem;
import org.balkline.day.DayCounts;
import org.balkline.engine.Lanes;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/** A day, what was observed on it and the times to report, with the means to solve it. */
public final class Question {
    public final BalkingQueue queue;
    public final double tolerance;

    /** The day as one problem, for its times and for the ranges of its values before they are known. */
    public final Problem outline;

    public final DayCounts counts;

    public final Workspace workspace;

    private final @Nullable Engine engine;

    /** {@code engine} is the only one that may run, or null for the cheapest. */
    public Question(
            BalkingQueue queue,
            DayCounts counts,
            double[] times,
            Workspace workspace,
            @Nullable Engine engine,
            double tolerance) {
        this.queue = queue;
        this.counts = counts;
        this.workspace = workspace;
        this.engine = engine;
        this.tolerance = tolerance;
        outline = Problem.of(queue, counts.total(), times);
    }

    /** The place of a requested time among the distinct ones. */
    public int indexOf(double time) {
        return Arrays.binarySearch(outline.times, time + 0.0);
    }

    /** Whether a high level of demand could make the queue longer than any that the outline holds. */
    public boolean isOutlineShort() {
        return queue.demandCv() > 0 || queue.intervalCv() > 0;
    }

    public int lastOutput() {
        return outline.times.length - 1;
    }

    /** The law at each time, with lanes whose values are at most 1 and so need no more than the tolerance. */
    public List<Marginal> carry(Lanes lanes, Inference.@Nullable Listener listener, Progress progress) {
        double share = tolerance / 2;
        return inference(lanes, share)
                .run(List.of(lanes), share, lastOutput(), listener, progress)
                .marginals()
                .get(0);
    }

    /** An inference for lanes like these, which no run may ask for a δ below {@code strictest}. */
    public Inference inference(Lanes lanes, double strictest) {
        if (counts.parts().size() > 1 || queue.demandCv() > 0 || queue.intervalCv() > 0) {
            throw new SolveException("counts by interval and levels of demand are not supported");
        }
        return new Setup(workspace, engine, lanes, tolerance, strictest, tolerance).solve(outline);
    }
}
