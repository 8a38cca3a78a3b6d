package org.balkline.history.likelihood;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.balkline.chain.SparseMatrix;
import org.balkline.history.likelihood.IntervalStep.Slopes;

/** The forward and backward passes over a day's intervals, at one level of the day's demand. */
final class LevelRun {
    /** Crosses an interval from a law of the state at its start. */
    @FunctionalInterface
    interface Crossing {
        IntervalStep cross(int interval, double[] start);
    }

    final int node;

    /** The logarithm of the level's weight times the chance of the first i counts. −∞ past the last that was run. */
    final double[] logPrefix;

    final IntervalStep[] steps;

    /** For each interval, how likely the later counts are from each state at its end. Its mean there is 1. */
    final double[][] later;

    final Slopes[] slopes;

    /** The level's chance, given the counts. */
    double weight;

    private final CountedDay day;

    /** Runs forward over the first {@code intervals}, or up to a count that cannot happen. */
    LevelRun(CountedDay day, int node, double logWeight, int intervals, Crossing crossing) {
        this.day = day;
        this.node = node;
        steps = new IntervalStep[day.cells.size()];
        later = new double[steps.length][];
        slopes = new Slopes[steps.length];
        logPrefix = new double[steps.length + 1];
        Arrays.fill(logPrefix, Double.NEGATIVE_INFINITY);
        logPrefix[0] = logWeight;
        for (int i = 0; i < intervals && logPrefix[i] > Double.NEGATIVE_INFINITY; i++) {
            steps[i] = crossing.cross(i, start(i));
            logPrefix[i + 1] = logPrefix[i] + steps[i].logChance;
        }
    }

    double logTotal() {
        return logPrefix[steps.length];
    }

    /** The law of the state as an interval starts, given the counts before it. */
    double[] start(int interval) {
        return interval == 0 ? day.opening : linked(interval, steps[interval - 1].end);
    }

    void runBackward() {
        double[] value = new double[steps[steps.length - 1].end.length];
        Arrays.fill(value, 1);
        for (int i = steps.length - 1; i >= 0; i--) {
            double mean = IntervalStep.dot(value, 0, steps[i].end);
            for (int state = 0; state < value.length; state++) {
                value[state] = mean > 0 ? value[state] / mean : 1;
            }
            later[i] = value;
            slopes[i] = steps[i].slopes(value);
            if (i > 0) {
                SparseMatrix link = day.cells.get(i).link();
                value = link == null ? steps[i].backward(value) : link.backward(steps[i].backward(value));
            }
        }
    }

    /** The variance of the number lost in some of the intervals. A long line ties each one's losses to the next's. */
    double varianceOfLosses(IntPredicate included) {
        double[][] moments = {day.opening, new double[day.opening.length], new double[day.opening.length]};
        for (int i = 0; i < steps.length; i++) {
            for (int moment = 0; moment < moments.length; moment++) {
                moments[moment] = linked(i, moments[moment]);
            }
            moments = steps[i].carry(moments, included.test(i));
        }
        double total = IntervalStep.sum(moments[0]);
        double mean = IntervalStep.sum(moments[1]) / total;
        return Math.max(2 * IntervalStep.sum(moments[2]) / total + mean - mean * mean, 0);
    }

    private double[] linked(int interval, double[] mass) {
        SparseMatrix link = day.cells.get(interval).link();
        return link == null ? mass : link.forward(mass);
    }
}
