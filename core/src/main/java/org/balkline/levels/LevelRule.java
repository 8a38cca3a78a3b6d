package org.balkline.levels;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A prior's grid at one step, with its weights in a table, for sums that are taken many times. Node 0 is the level 1,
 * and is the only node if the cv is 0. Immutable.
 */
public final class LevelRule {
    /** No count pulls a level further out than this logarithm of its density, nor of the level itself. */
    private static final double FARTHEST = -300;

    public final int lowest;
    public final int highest;

    private final LevelPrior prior;
    private final double step;
    private final double[] logLevels;
    private final double[] logWeights;
    private final double[] slopes;

    /** The variance of {@link #slopes}, which is the information that a known level gives on the prior's variance. */
    private final double information;

    /** The weights sum to 1, so the derivatives are exactly those of the sum. */
    public LevelRule(LevelPrior prior, double step) {
        this.prior = prior;
        this.step = step;
        lowest = -reach(-step);
        highest = reach(step);
        logLevels = new double[highest - lowest + 1];
        logWeights = new double[logLevels.length];
        slopes = new double[logLevels.length];
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < logLevels.length; i++) {
            double place = (lowest + i) * step;
            logLevels[i] = prior.cv == 0 ? 0 : prior.logLevel(place);
            logWeights[i] = prior.logWeight(place);
            slopes[i] = prior.slope(logLevels[i]);
            double weight = Math.exp(logWeights[i]);
            total += weight;
            sum += weight * slopes[i];
            squares += weight * slopes[i] * slopes[i];
        }
        double logTotal = Math.log(total);
        double mean = sum / total;
        Arrays.setAll(logWeights, i -> logWeights[i] - logTotal);
        Arrays.setAll(slopes, i -> slopes[i] - mean);
        information = squares / total - mean * mean;
    }

    private int reach(double stride) {
        int nodes = 0;
        while (prior.cv > 0
                && prior.logWeight((nodes + 1) * stride) > FARTHEST
                && prior.logLevel(nodes * stride) > FARTHEST) {
            nodes++;
        }
        return nodes;
    }

    /** The node to start from, for the logarithm of a level. */
    public int nearest(double logLevel) {
        return (int) Math.max(lowest, Math.min(highest, Math.rint(logLevel / step)));
    }

    /** The logarithm of the level that would be likeliest if a count were Poisson with this mean. */
    public double likeliest(double count, double mean) {
        return prior.cv == 0 ? 0 : Math.log((prior.shape + count) / (prior.shape + mean));
    }

    public double logLevel(int node) {
        return logLevels[node - lowest];
    }

    public double logWeight(int node) {
        return logWeights[node - lowest];
    }

    /** The derivative of {@link #logWeight} by the prior's variance. */
    public double slope(int node) {
        return slopes[node - lowest];
    }

    /** The second derivative of {@link #logWeight} by the prior's variance. */
    public double bend(int node) {
        return prior.cv == 0 ? 0 : -2 * prior.shape * slope(node) - information;
    }

    /**
     * Visits nodes outward from one, until the logarithm of the integrand has fallen {@code depth} below its peak on
     * both sides. The window is not assumed to be narrow: with full servers it keeps the prior's whole upper tail.
     */
    public void walk(int start, double depth, IntToDoubleFunction visit) {
        double first = visit.applyAsDouble(start);
        double peak = first;
        for (int direction = 1; direction >= -1; direction -= 2) {
            double last = first;
            for (int node = start + direction;
                    node >= lowest && node <= highest && last > peak - depth;
                    node += direction) {
                last = visit.applyAsDouble(node);
                peak = Math.max(peak, last);
            }
        }
    }
}
