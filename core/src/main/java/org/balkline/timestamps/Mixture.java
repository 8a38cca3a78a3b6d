package org.balkline.timestamps;

import org.balkline.Learnt.Value;

/** The mean and variance of a mixture. */
final class Mixture {
    /** The 95% quantile of the standard normal law. */
    static final double Z95 = 1.6448536269514722;

    private double weights;
    private double mean;
    private double squares;

    /** Adds a part, by West's update. */
    Mixture add(double weight, double value, double variance) {
        if (weight > 0) {
            weights += weight;
            double before = value - mean;
            mean += before * weight / weights;
            squares += weight * (before * (value - mean) + variance);
        }
        return this;
    }

    double mean() {
        return mean;
    }

    double variance() {
        return weights > 0 ? Math.max(squares / weights, 0) : 0;
    }

    /** The 90% range of a normal law, cut to some bounds. */
    Value range(double lowest, double highest) {
        double half = Z95 * Math.sqrt(variance());
        return new Value(mean, Math.max(mean - half, lowest), Math.min(mean + half, highest), false);
    }

    /** The 90% range of a positive quantity whose logarithms were added. */
    Value exponentiated() {
        Value logs = range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new Value(Math.exp(logs.estimate()), Math.exp(logs.low()), Math.exp(logs.high()), false);
    }
}
