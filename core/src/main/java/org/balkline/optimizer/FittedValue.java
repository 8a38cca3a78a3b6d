package org.balkline.optimizer;

/**
 * One number of a model, with its bounds and the scale on which it is searched. A step of 1 on that scale should be a
 * large change, because no step is longer. So give a rate or a time as its logarithm, and a chance as its log-odds.
 *
 * @param noise for a variance v, about the variance c that sampling adds to it; otherwise 0. The search is then over
 *     log(v + c), in which the likelihood is nearly quadratic and v = 0 is not far off.
 * @param group parameters of different groups have no second derivative together, which saves work; −1 is no group
 */
public record FittedValue(double start, double lowest, double highest, boolean free, double noise, int group) {
    public static FittedValue between(double start, double lowest, double highest) {
        return new FittedValue(start, lowest, highest, true, 0, -1);
    }

    public static FittedValue variance(double start, double lowest, double highest, double noise) {
        return new FittedValue(start, lowest, highest, true, noise, -1);
    }

    public static FittedValue fixed(double value) {
        return new FittedValue(value, value, value, false, 0, -1);
    }

    /** A group saves work only if its members follow each other, and come before all that have no group. */
    public FittedValue inGroup(int number) {
        return new FittedValue(start, lowest, highest, free, noise, number);
    }

    public double clamped(double value) {
        return Math.max(lowest, Math.min(highest, value));
    }

    boolean isVariance() {
        return noise > 0;
    }

    /** The change in the value for a unit of the search's scale. */
    double unit(double value) {
        return isVariance() ? value + noise : 1;
    }

    /** The value after a step on the search's scale. */
    double moved(double value, double step) {
        if (step == 0) {
            return value;
        }
        return clamped(isVariance() ? unit(value) * Math.exp(step) - noise : value + step);
    }

    double stepBetween(double from, double to) {
        return isVariance() ? Math.log(unit(to) / unit(from)) : to - from;
    }
}
