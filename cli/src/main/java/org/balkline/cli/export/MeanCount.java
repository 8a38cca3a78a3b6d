package org.balkline.cli.export;

import java.util.List;
import java.util.Locale;
import org.balkline.Snapshot;
import org.balkline.scenario.Scenario;

/** Counts from time 0. The increments of the first four are among the paper's six curves. */
public enum MeanCount {
    JOINED,
    BALKED,
    ARRIVED,
    DEPARTED,
    SERVED,
    RENEGED,
    LOST;

    /** The counts that differ in a scenario: the last three only if people can renege. */
    public static List<MeanCount> of(Scenario scenario) {
        return scenario.hasPatience() ? List.of(values()) : List.of(JOINED, BALKED, ARRIVED, DEPARTED);
    }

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
            case SERVED -> at.meanServed();
            case RENEGED -> at.reneged().mean();
            case LOST -> at.lost().mean();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
