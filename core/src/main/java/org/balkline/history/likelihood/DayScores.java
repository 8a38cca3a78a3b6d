package org.balkline.history.likelihood;

import org.balkline.history.likelihood.IntervalStep.Slopes;

/**
 * The derivatives of the logarithm of a day's likelihood. They are numbered locally: by each interval's rate, then by
 * the day's variance, then by the intervals'. The first derivatives are exact. The second are Louis's, and leave out
 * that a line passed from one interval to the next ties their levels together.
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

    DayScores(DayPass pass) {
        logLikelihood = pass.logLikelihood();
        intervals = pass.day.cells.size();
        parameters = new int[intervals + 2];
        for (int i = 0; i < parameters.length; i++) {
            parameters[i] = i < intervals
                    ? pass.day.cells.get(i).parameter()
                    : pass.setup.at().rates() + i - intervals;
        }
        weights = pass.runs.stream().mapToDouble(run -> run.weight).toArray();
        deviations = new double[weights.length][intervals + 2];
        gradient = new double[intervals + 2];
        bends = new double[intervals + 2];
        rateVariance = new double[intervals];
        for (int level = 0; level < weights.length; level++) {
            LevelRun run = pass.runs.get(level);
            double[] score = deviations[level];
            score[intervals] = pass.levels.slope(run.node);
            bends[intervals] += run.weight * pass.levels.bend(run.node);
            for (int i = 0; i < intervals; i++) {
                Slopes slopes = run.slopes[i];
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
