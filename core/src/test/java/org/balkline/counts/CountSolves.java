package org.balkline.counts;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import org.balkline.BalkingQueue;
import org.balkline.Engine;
import org.balkline.Observation;
import org.balkline.PhaseType;
import org.balkline.analysis.MomentSolver;
import org.balkline.analysis.Summary;
import org.balkline.analysis.TallyMoments;
import org.balkline.day.DayCounts;
import org.balkline.day.Tally;
import org.balkline.engine.Lanes;
import org.balkline.engine.Sweeps;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.TiltCurve;
import org.balkline.inference.Engines;
import org.balkline.inference.Question;
import org.balkline.inference.SpanInference;
import org.balkline.kernel.Kernels;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/** Solves on the count window alone, with its threads and memory set by the test. */
public final class CountSolves {
    static final Lanes MOMENTS = Lanes.moments(Tally.BALKED, 2, Lanes.CountDetail.MEAN);

    final Workspace workspace;
    final Question question;

    CountSolves(BalkingQueue queue, int joined, double[] times, ForkJoinPool pool, int threads, double tolerance) {
        workspace = new Workspace(Kernels.of("scalar"), pool, threads);
        question = new Question(
                queue,
                DayCounts.of(Observation.joined(joined), "joined", queue.horizon()),
                times,
                new Engines(workspace, Engine.COUNTS, true, tolerance),
                Progress.silent());
    }

    Sweeps sweeps(long checkpointBytes, double strictest) {
        List<WindowEngine> engines = List.of(new CountEngine(workspace, checkpointBytes));
        return new Sweeps(
                question.outline,
                Kernels.of("scalar"),
                engines,
                MOMENTS,
                question.tolerance,
                strictest,
                new TiltCurve(),
                Progress.silent());
    }

    MomentSolver.Solved solve(Sweeps sweeps) {
        return solver().solve(2, false, null, (lanes, strictest) -> new SpanInference(sweeps, question.tolerance));
    }

    MomentSolver solver() {
        return new MomentSolver(question, false, Progress.silent());
    }

    static double[] values(Summary at) {
        TallyMoments balked = at.of(Tally.BALKED);
        return new double[] {
            at.time(), at.meanInSystem(), at.varInSystem(), at.busy(), at.meanJoined(), balked.mean(), balked.variance()
        };
    }

    public static BalkingQueue queue(double horizon, double rate, double cv, IntToDoubleFunction rule) {
        return BalkingQueue.builder()
                .horizon(horizon)
                .arrivalRate(rate)
                .service(PhaseType.ofMeanAndCv(1, cv))
                .joinProbability(rule)
                .build();
    }
}
