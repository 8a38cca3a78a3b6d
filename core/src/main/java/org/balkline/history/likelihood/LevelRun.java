package org.balkline.history.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.balkline.history.likelihood.IntervalStep.Slopes;
import org.balkline.inference.ForwardBackward;
import org.balkline.propagation.SparseMatrix;
import org.balkline.propagation.Vectors;
import org.jspecify.annotations.Nullable;

/** A day's counts at one level of its demand, and what the passes over its intervals make of them. */
final class LevelRun {
    final int node;

    /** Up to the last interval that was run. */
    final List<IntervalStep> steps = new ArrayList<>();

    final List<Slopes> slopes = new ArrayList<>();

    /** The level's chance, given the counts. */
    double weight;

    private final CountedDay day;

    /** The logarithm of the level's weight times the chance of the first so many counts. */
    private final double[] logPrefix;

    private @Nullable ForwardBackward<IntervalStep> backwardPending;

    private LevelRun(CountedDay day, int node) {
        this.day = day;
        this.node = node;
        logPrefix = new double[day.cells.size() + 1];
    }

    /** Runs forward over the first {@code intervals}, or up to a count that cannot happen. */
    static LevelRun exact(
            CountedDay day,
            int node,
            double logWeight,
            int intervals,
            BiFunction<Integer, double[], IntervalStep> crossing) {
        LevelRun run = new LevelRun(day, node);
        var observed = new ForwardBackward.Observed<IntervalStep>() {
            @Override
            public double[] enter(int interval, double[] end) {
                return run.enter(interval, end);
            }

            @Override
            public IntervalStep operator(int interval, double[] start) {
                run.steps.add(crossing.apply(interval, start));
                return run.steps.get(interval);
            }
        };
        ForwardBackward<IntervalStep> passes = new ForwardBackward<>(observed, day.opening, intervals);
        Arrays.setAll(run.logPrefix, counts -> logWeight + passes.logChance(counts));
        run.backwardPending = passes;
        return run;
    }

    /**
     * The run at another level, in which each interval keeps this run's start and future. That needs no matrix, and is
     * right to first order in the change of level. Only its total is a chance, and not its prefixes.
     */
    LevelRun nearby(int other, double logWeight, BiFunction<Integer, RateNodes, IntervalStep> crossing) {
        runBackward();
        LevelRun run = new LevelRun(day, other);
        run.logPrefix[0] = logWeight;
        for (int i = 0; i < steps.size(); i++) {
            IntervalStep own = steps.get(i);
            run.steps.add(crossing.apply(i, own.nodes));
            double change = run.steps.get(i).logChanceWithLater() - own.logChanceWithLater();
            run.logPrefix[i + 1] = run.logPrefix[i]
                    + logPrefix[i + 1]
                    - logPrefix[i]
                    + (Double.isFinite(change) ? change : Double.NEGATIVE_INFINITY);
        }
        return run;
    }

    private double[] enter(int interval, double[] end) {
        SparseMatrix link = day.cells.get(interval).link();
        return link == null ? end : link.forward(end);
    }

    double logPrefix(int counts) {
        return logPrefix[counts];
    }

    double logTotal() {
        return logPrefix[day.cells.size()];
    }

    /** Gives each interval its future, and fills {@link #slopes}. */
    void runBackward() {
        if (backwardPending != null) {
            backwardPending.backward(this::crossBack);
            backwardPending = null;
        }
        while (slopes.size() < steps.size()) {
            slopes.add(steps.get(slopes.size()).slopes());
        }
    }

    /** From how likely the later counts are at an interval's end, to the same at the end of the one before. */
    private double[] crossBack(int interval, IntervalStep step, double @Nullable [] future) {
        double[] value = future == null ? new double[step.end().length] : future;
        double mean = Vectors.dot(value, 0, step.end());
        Arrays.setAll(value, state -> mean > 0 ? value[state] / mean : 1);
        step.nodes.later = value;
        if (interval == 0) {
            return value;
        }
        SparseMatrix link = day.cells.get(interval).link();
        return link == null ? step.backward() : link.backward(step.backward());
    }

    /** The variance of the number lost in some of the intervals. A long line ties each one's losses to the next's. */
    double varianceOfLosses(IntPredicate included) {
        double[][] moments = {day.opening, new double[day.opening.length], new double[day.opening.length]};
        for (int i = 0; i < steps.size(); i++) {
            for (int moment = 0; moment < moments.length; moment++) {
                moments[moment] = enter(i, moments[moment]);
            }
            moments = steps.get(i).carry(moments, included.test(i));
        }
        double total = Vectors.sum(moments[0]);
        double mean = Vectors.sum(moments[1]) / total;
        return Math.max(2 * Vectors.sum(moments[2]) / total + mean - mean * mean, 0);
    }
}
