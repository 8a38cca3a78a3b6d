package org.balkline.history.likelihood;

import java.util.Arrays;
import org.balkline.history.likelihood.IntervalStep.Slopes;
import org.balkline.optimizer.Information;

/**
 * The derivatives of the logarithm of a day's likelihood. They are numbered locally: by each interval's rate, then by
 * the day's variance, then by the intervals'. The first derivatives are exact. The second are Louis's, but for the
 * way in which a line passed from one interval to the next ties their rates together, which is estimated.
 */
final class DayScores {
    final double logLikelihood;

    /** For each likely level of the day, its first derivatives less their mean. */
    final double[][] deviations;

    /** The number of each local derivative among the parameters, or −1. */
    final int[] parameters;

    private final int intervals;
    private final double[] weights;
    private final double[] gradient;
    private final double[] bends;
    private final double[] rateVariance;

    /** The second derivative by each interval's rate and the one before it, at a given level of the day. */
    private final double[] ties;

    DayScores(DayPass pass) {
        logLikelihood = pass.logLikelihood();
        intervals = pass.day.cells.size();
        parameters = new int[intervals + 2];
        for (int i = 0; i < intervals; i++) {
            parameters[i] = pass.day.cells.get(i).parameter();
        }
        parameters[intervals] = pass.setup.at().blocks.dayVariance().offset();
        parameters[intervals + 1] = pass.setup.at().blocks.intervalVariance().offset();
        weights = pass.runs.stream().mapToDouble(run -> run.weight).toArray();
        deviations = new double[weights.length][intervals + 2];
        gradient = new double[intervals + 2];
        bends = new double[intervals + 2];
        rateVariance = new double[intervals];
        ties = new double[intervals + 1];
        for (int level = 0; level < weights.length; level++) {
            LevelRun run = pass.runs.get(level);
            double[] score = deviations[level];
            score[intervals] = pass.levels.slope(run.node);
            bends[intervals] += run.weight * pass.levels.bend(run.node);
            for (int i = 0; i < intervals; i++) {
                Slopes slopes = run.slopes.get(i);
                score[i] = slopes.byRate();
                score[intervals + 1] += slopes.byVariance();
                bends[i] += run.weight * slopes.rateRate();
                bends[intervals + 1] += run.weight * slopes.varianceVariance();
                rateVariance[i] += run.weight * slopes.rateVariance();
            }
            for (int i = 0; i < score.length; i++) {
                gradient[i] += run.weight * score[i];
            }
        }
        for (double[] score : deviations) {
            for (int i = 0; i < score.length; i++) {
                score[i] -= gradient[i];
            }
        }
        if (pass.setup.at().dayVariance() > 0) {
            addTies(pass);
        }
    }

    /**
     * Raising all the rates is the same as raising the day's level, so integrating by parts over the level gives the sum
     * of each row of second derivatives. What that sum has beyond the interval's own term is put down to its neighbours.
     * Without this the curvature along all the rates, a small difference of large terms, can even have the wrong sign.
     */
    private void addTies(DayPass pass) {
        double[] missing = new double[intervals + 2];
        for (int level = 0; level < weights.length; level++) {
            double pull = Math.expm1(pass.levels.logLevel(pass.runs.get(level).node))
                            / pass.setup.at().dayVariance()
                    - Arrays.stream(deviations[level], 0, intervals).sum();
            for (int i = 0; i < missing.length; i++) {
                missing[i] += weights[level] * deviations[level][i] * pull;
            }
        }
        double crossed = missing[intervals + 1] - Arrays.stream(rateVariance).sum();
        for (int i = 1; i < intervals; i++) {
            double before = missing[i - 1] - bends[i - 1];
            double own = missing[i] - bends[i];
            // The harmonic mean keeps a busy interval from tying an idle one more than that can bear.
            ties[i] = before * own > 0 ? before * own / (before + own) : 0;
        }
        for (int i = 0; i < intervals; i++) {
            bends[i] = missing[i] - ties[i] - ties[i + 1];
        }
        double total = Arrays.stream(bends, 0, intervals).map(Math::abs).sum();
        for (int i = 0; i < intervals && total > 0; i++) {
            rateVariance[i] += crossed * Math.abs(bends[i]) / total;
        }
    }

    void addTo(double[] allGradients, Information information) {
        for (int i = 0; i < parameters.length; i++) {
            if (parameters[i] < 0) {
                continue;
            }
            allGradients[parameters[i]] += gradient[i];
            information.add(parameters[i], parameters[i], -bends[i]);
            if (i < intervals) {
                information.add(parameters[intervals + 1], parameters[i], -rateVariance[i]);
            }
            if (i > 0 && i < intervals && parameters[i - 1] >= 0) {
                information.add(parameters[i], parameters[i - 1], -ties[i]);
            }
            for (int j = 0; j <= i; j++) {
                double covariance = 0;
                for (int level = 0; parameters[j] >= 0 && level < weights.length; level++) {
                    covariance += weights[level] * deviations[level][i] * deviations[level][j];
                }
                if (covariance != 0) {
                    information.add(parameters[i], parameters[j], -covariance);
                }
            }
        }
    }
}
