package org.balkline;

/** The mean and variance of a count. Immutable. */
public final class Moments {
    private final int order;
    private final double mean;
    private final double variance;

    Moments(int order, double mean, double variance) {
        this.order = order;
        this.mean = mean;
        this.variance = variance;
    }

    /**
     * {@return the mean}
     *
     * @throws IllegalStateException for those who balked or reneged, if no moment was asked for
     */
    public double mean() {
        return known(1, mean);
    }

    /**
     * {@return the variance}
     *
     * @throws IllegalStateException for those who balked or reneged, if fewer than two moments were asked for
     */
    public double variance() {
        return known(2, variance);
    }

    /** {@return the square root of {@link #variance}} */
    public double standardDeviation() {
        return Math.sqrt(variance());
    }

    private double known(int needed, double value) {
        if (order < needed) {
            throw new IllegalStateException("this needs withMoments(" + needed + ") or more, but J is " + order);
        }
        return value;
    }
}
