package org.balkline.history.likelihood;

import java.util.Arrays;

/** What is fitted: the logarithm of each rate, then the variances of the day's level and an interval's. Immutable. */
public final class Parameters {
    private final double[] values;

    public Parameters(double[] logRates, double dayVariance, double intervalVariance) {
        values = Arrays.copyOf(logRates, logRates.length + 2);
        values[logRates.length] = dayVariance;
        values[logRates.length + 1] = intervalVariance;
    }

    public static Parameters of(double[] all) {
        return new Parameters(Arrays.copyOf(all, all.length - 2), all[all.length - 2], all[all.length - 1]);
    }

    public double[] toArray() {
        return values.clone();
    }

    public int rates() {
        return values.length - 2;
    }

    public double logRate(int rate) {
        return values[rate];
    }

    public double dayVariance() {
        return values[rates()];
    }

    public double intervalVariance() {
        return values[rates() + 1];
    }

    public Parameters withVariances(double day, double interval) {
        return new Parameters(Arrays.copyOf(values, rates()), day, interval);
    }
}
