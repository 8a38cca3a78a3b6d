package org.balkline.cli.export;

import java.util.Locale;
import org.balkline.Snapshot;

/** The counts whose increments are four of the paper's six curves. */
public enum MeanCount {
    JOINED,
    BALKED,
    ARRIVED,
    DEPARTED;

    /** How much the mean count grows from one time to a later one. Both need the first moment. */
    public double increment(Snapshot from, Snapshot to) {
        // A count cannot fall, but the difference of two rounded means can.
        return Math.max(mean(to) - mean(from), 0);
    }

    private double mean(Snapshot at) {
        return switch (this) {
            case JOINED -> at.meanJoined();
            case BALKED -> at.balked().mean();
            case ARRIVED -> at.meanArrived();
            case DEPARTED -> at.meanDeparted();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
