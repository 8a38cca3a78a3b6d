package org.balkline.plan.forecast;

/** The mean of a number of arrivals, and its 5% and 95% quantiles. */
public record CountRange(double mean, int q05, int q95) {
    /**
     * A Poisson count whose mean varies. That mean is taken as a gamma variable, so the count is negative binomial.
     *
     * @param varianceOfMean 0 for a plain Poisson count
     */
    public static CountRange of(double mean, double varianceOfMean) {
        if (mean == 0) {
            return new CountRange(0, 0, 0);
        }
        double scale = varianceOfMean / mean;
        // The chance of 0 underflows for a large mean, so the recursion runs on logarithms.
        double logChance = scale == 0 ? -mean : -mean * Math.log1p(scale) / scale;
        double upTo = Math.exp(logChance);
        int low = 0;
        int count = 0;
        while (upTo < 0.95) {
            low = upTo < 0.05 ? count + 1 : low;
            logChance += Math.log((mean + count * scale) / ((count + 1) * (1 + scale)));
            upTo += Math.exp(logChance);
            count++;
        }
        return new CountRange(mean, low, count);
    }

    public boolean holds(double count) {
        return Math.rint(count) >= q05 && Math.rint(count) <= q95;
    }
}
