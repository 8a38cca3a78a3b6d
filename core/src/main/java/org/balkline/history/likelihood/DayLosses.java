package org.balkline.history.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.balkline.history.likelihood.IntervalStep.Losses;

/** The numbers lost on a day, given its counts and the parameters. */
public final class DayLosses {
    /** The number lost in an interval or a day. The variance and the law need a pass of order 2. */
    public static final class Lost {
        public final CountMixture law = new CountMixture();

        /** The derivatives of the mean by all the parameters. */
        public final double[] gradient;

        private double mean;
        private double square;

        private Lost(int parameters) {
            gradient = new double[parameters];
        }

        public double mean() {
            return Math.max(mean, 0);
        }

        public double variance() {
            return Math.max(square - mean * mean, 0);
        }
    }

    private final DayPass pass;
    private final DayScores scores;
    private final int intervals;

    /** By level of the day, then by interval. */
    private final List<Losses[]> losses = new ArrayList<>();

    public DayLosses(DayPass pass) {
        this.pass = pass;
        scores = new DayScores(pass);
        intervals = pass.day.cells.size();
        for (LevelRun run : pass.runs) {
            Losses[] each = new Losses[intervals];
            Arrays.setAll(each, i -> run.steps.get(i).losses(run.slopes.get(i), pass.setup.order()));
            losses.add(each);
        }
    }

    public Lost inInterval(int interval) {
        Lost lost = new Lost(pass.setup.at().size());
        for (int level = 0; level < losses.size(); level++) {
            Losses own = losses.get(level)[interval];
            double weight = pass.runs.get(level).weight;
            addMean(lost, level, i -> i == interval);
            lost.square += weight * own.square();
            lost.law.add(weight, own.law());
        }
        return lost;
    }

    public Lost inIntervals(IntPredicate included) {
        Lost lost = new Lost(pass.setup.at().size());
        for (int level = 0; level < losses.size(); level++) {
            LevelRun run = pass.runs.get(level);
            double mean = addMean(lost, level, included);
            if (pass.setup.order() > 1) {
                double square = mean * mean + run.varianceOfLosses(included);
                lost.square += run.weight * square;
                lost.law.add(run.weight, mean, square);
            }
        }
        return lost;
    }

    /** Adds one level's share of the mean and its derivatives, and returns the mean at that level. */
    private double addMean(Lost lost, int level, IntPredicate included) {
        double mean = 0;
        double[] own = new double[intervals + 2];
        for (int i = 0; i < intervals; i++) {
            if (included.test(i)) {
                Losses part = losses.get(level)[i];
                mean += part.mean();
                own[i] = part.byRate();
                own[intervals + 1] += part.byVariance();
            }
        }
        double weight = pass.runs.get(level).weight;
        lost.mean += weight * mean;
        for (int i = 0; i < own.length; i++) {
            if (scores.parameters[i] >= 0) {
                // A parameter also shifts the weights of the day's levels.
                lost.gradient[scores.parameters[i]] += weight * (own[i] + mean * scores.deviations[level][i]);
            }
        }
        return mean;
    }
}
