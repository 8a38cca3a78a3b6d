package org.balkline.inference;

import java.util.Arrays;
import java.util.List;
import org.balkline.BalkingQueue;
import org.balkline.chain.Problem;
import org.balkline.counts.CountEngine;
import org.balkline.day.Condition;
import org.balkline.engine.Lanes;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.runtime.Workspace;

/** A day, what was observed on it and the times to report, with the means to solve it. */
public final class Question {
    public final BalkingQueue queue;
    public final double tolerance;

    /** The day as one problem, for its times and for the ranges of its values before they are known. */
    public final Problem outline;

    private final Workspace workspace;

    public Question(BalkingQueue queue, Condition condition, double[] times, Workspace workspace, double tolerance) {
        this.queue = queue;
        this.workspace = workspace;
        this.tolerance = tolerance;
        outline = Problem.of(queue, condition, times);
    }

    /** The place of a requested time among the distinct ones. */
    public int indexOf(double time) {
        return Arrays.binarySearch(outline.times, time + 0.0);
    }

    public int lastOutput() {
        return outline.times.length - 1;
    }

    /** An inference for lanes like these, which no run may ask for a δ below {@code strictest}. */
    public Inference inference(Lanes lanes, double strictest) {
        List<WindowEngine> engines = List.of(new CountEngine(workspace));
        return new SpanInference(new Sweeps(outline, engines, lanes, tolerance, strictest), tolerance);
    }
}
