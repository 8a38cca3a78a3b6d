package org.balkline.cli.report;

import java.util.Optional;

/**
 * A count's 90% range from its mean and standard deviation alone. It is the normal law's, moved by Cornish and Fisher's
 * term for the skew of the binomial, Poisson or negative binomial law with those moments.
 */
record RoughRange(double low, double high) {
    /** The 95th percentile of the standard normal law. */
    private static final double Z_95 = 1.6448536269514722;

    /** Nothing where the count is so near 0 that two moments say little of its tails. */
    static Optional<RoughRange> of(double mean, double deviation) {
        if (mean < 10 || mean < 2 * deviation) {
            return Optional.empty();
        }
        double middle = mean + (Z_95 * Z_95 - 1) / 6 * (2 * deviation * deviation / mean - 1);
        return Optional.of(new RoughRange(middle - Z_95 * deviation, middle + Z_95 * deviation));
    }
}
