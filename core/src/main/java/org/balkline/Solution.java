package org.balkline;

import java.util.List;

/** The result of one solve. Immutable. */
public final class Solution {
    private final List<Snapshot> series;
    private final Snapshot atHorizon;
    private final double logProbability;
    private final double errorBound;
    private final Backend backend;
    private final long cellUpdates;

    Solution(
            List<Snapshot> series,
            Snapshot atHorizon,
            double logProbability,
            double errorBound,
            Backend backend,
            long cellUpdates) {
        this.series = List.copyOf(series);
        this.atHorizon = atHorizon;
        this.logProbability = logProbability;
        this.errorBound = errorBound;
        this.backend = backend;
        this.cellUpdates = cellUpdates;
    }

    /** {@return one snapshot for each time asked for, in the order asked} */
    public List<Snapshot> series() {
        return series;
    }

    /** {@return the snapshot at T, whether or not T was asked for} */
    public Snapshot atHorizon() {
        return atHorizon;
    }

    /** {@return the natural logarithm of the probability that exactly K join, or 0 without the condition} */
    public double logProbability() {
        return logProbability;
    }

    /**
     * {@return a bound on what truncation and pruning changed in any value, on the scale max(1, |value|)} It is never
     * above the tolerance. Rounding is not part of it.
     */
    public double errorBound() {
        return errorBound;
    }

    /** {@return the back end that ran} */
    public Backend backend() {
        return backend;
    }

    /** {@return the work done, where one update is one moment of one state in one step} */
    public long cellUpdates() {
        return cellUpdates;
    }
}
