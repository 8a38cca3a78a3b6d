package org.balkline.history.likelihood;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.balkline.chain.SparseMatrix;
import org.balkline.history.likelihood.IntervalStep.Slopes;
import org.balkline.inference.ForwardBackward;
import org.jspecify.annotations.Nullable;

/** A day's counts at one level of its demand, and what the passes over its intervals make of them. */
final class LevelRun implements ForwardBackward.Observed<IntervalStep> {
    /** Crosses an interval from a law of the state at its start. */
    @FunctionalInterface
    interface Crossing {
        IntervalStep cross(int interval, double[] start);
    }

    final int node;
    final ForwardBackward<IntervalStep> passes;

    /** For each interval, how likely the later counts are from each state at its end. Its mean there is 1. */
    final double[][] later;

    final Slopes[] slopes;

    /** The level's chance, given the counts. */
    double weight;

    private final CountedDay day;
    private final double logWeight;
    private final Crossing crossing;

    /** Runs forward over the first {@code intervals}, or up to a count that cannot happen. */
    LevelRun(CountedDay day, int node, double logWeight, int intervals, Crossing crossing) {
        this.day = day;
        this.node = node;
        this.logWeight = logWeight;
        this.crossing = crossing;
        later = new double[day.cells.size()][];
        slopes = new Slopes[later.length];
        passes = new ForwardBackward<>(this, day.opening, intervals);
    }

    @Override
    public double[] enter(int interval, double[] end) {
        SparseMatrix link = day.cells.get(interval).link();
        return link == null ? end : link.forward(end);
    }

    @Override
    public IntervalStep operator(int interval, double[] start) {
        return crossing.cross(interval, start);
    }

    /** The logarithm of the level's weight times the chance of the first so many counts. */
    double logPrefix(int counts) {
        return logWeight + passes.logChance(counts);
    }

    double logTotal() {
        return logPrefix(later.length);
    }

    void runBackward() {
        passes.backward(this::crossBack);
    }

    /** From how likely the later counts are at an interval's end, to the same at the end of the one before. */
    private double[] crossBack(int interval, IntervalStep step, double @Nullable [] future) {
        double[] value = future == null ? new double[step.end.length] : future;
        double mean = IntervalStep.dot(value, 0, step.end);
        Arrays.setAll(value, state -> mean > 0 ? value[state] / mean : 1);
        later[interval] = value;
        slopes[interval] = step.slopes(value);
        if (interval == 0) {
            return value;
        }
        SparseMatrix link = day.cells.get(interval).link();
        return link == null ? step.backward(value) : link.backward(step.backward(value));
    }

    /** The variance of the number lost in some of the intervals. A long line ties each one's losses to the next's. */
    double varianceOfLosses(IntPredicate included) {
        double[][] moments = {day.opening, new double[day.opening.length], new double[day.opening.length]};
        for (int i = 0; i < later.length; i++) {
            for (int moment = 0; moment < moments.length; moment++) {
                moments[moment] = enter(i, moments[moment]);
            }
            moments = passes.operator(i).carry(moments, included.test(i));
        }
        double total = IntervalStep.sum(moments[0]);
        double mean = IntervalStep.sum(moments[1]) / total;
        return Math.max(2 * IntervalStep.sum(moments[2]) / total + mean - mean * mean, 0);
    }
}
