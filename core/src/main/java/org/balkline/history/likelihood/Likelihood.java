package org.balkline.history.likelihood;

import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.balkline.history.likelihood.Quadrature.Precision;
import org.balkline.history.transfer.Transfers;
import org.balkline.optimizer.Evaluation;
import org.balkline.optimizer.Objective;
import org.balkline.runtime.Progress;
import org.balkline.runtime.TaskGroup;
import org.balkline.runtime.Workspace;

/** Passes over all the days of a history. Days run on any thread, and their results are added up in order. */
public final class Likelihood implements Objective {
    private final List<CountedDay> days;
    private final Parameters.Blocks blocks;
    private final Transfers transfers;
    private final Workspace workspace;
    private final boolean shared;

    public Likelihood(List<CountedDay> days, Parameters.Blocks blocks, Transfers transfers, Workspace workspace) {
        this(days, blocks, transfers, workspace, false);
    }

    private Likelihood(
            List<CountedDay> days, Parameters.Blocks blocks, Transfers transfers, Workspace workspace, boolean shared) {
        this.shared = shared;
        this.days = days;
        this.blocks = blocks;
        this.transfers = transfers;
        this.workspace = workspace;
    }

    /**
     * The same with the line followed only at each day's likeliest level, which is several times quicker. It is close
     * unless the intervals are short against the time that a line lasts. It gives no variance of a day's loss.
     */
    public Likelihood quick() {
        return new Likelihood(days, blocks, transfers, workspace, true);
    }

    @Override
    public Evaluation evaluate(double[] at, Progress progress) {
        Evaluation evaluation = new Evaluation(blocks.space(), at);
        for (DayScores scores : roughly(blocks.at(at), 0, progress, (day, pass) -> new DayScores(pass))) {
            evaluation.add(scores.logLikelihood);
            scores.addTo(evaluation.gradient, evaluation.information);
        }
        return evaluation;
    }

    /** What {@code reader} makes of each day's number and pass, with the losses' moments up to an order. */
    public <T> List<T> roughly(Parameters at, int order, Progress progress, BiFunction<Integer, DayPass, T> reader) {
        return pass(at, Precision.SEARCH, order, false, progress, reader);
    }

    /** The same with two moments, and with the levels integrated finely enough to report. */
    public <T> List<T> finely(Parameters at, Progress progress, BiFunction<Integer, DayPass, T> reader) {
        return pass(at, Precision.RESULT, 2, false, progress, reader);
    }

    /** The same with two moments, as if nothing had been counted. */
    public <T> List<T> blindly(Parameters at, Progress progress, BiFunction<Integer, DayPass, T> reader) {
        return pass(at, Precision.SEARCH, 2, true, progress, reader);
    }

    private <T> List<T> pass(
            Parameters at,
            Precision precision,
            int order,
            boolean blind,
            Progress progress,
            BiFunction<Integer, DayPass, T> reader) {
        TaskGroup tasks = new TaskGroup(workspace, days.size());
        DayPass.Setup setup = new DayPass.Setup(
                transfers,
                at,
                new Quadrature(at.dayVariance(), precision),
                new Quadrature(at.intervalVariance(), precision),
                order,
                shared,
                blind,
                tasks::checkStop);
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(days.size());
        tasks.run(
                Math.min(workspace.threads, days.size()) - 1,
                day -> results.set(day, reader.apply(day, new DayPass(days.get(day), setup))),
                () -> {},
                progress);
        return IntStream.range(0, days.size()).mapToObj(results::get).toList();
    }
}
