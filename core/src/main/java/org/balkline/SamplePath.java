package org.balkline;

import java.util.Arrays;
import org.balkline.runtime.Limits;

/** One day drawn from the conditional law. Counts at a time include the events at that time. Immutable. */
public final class SamplePath {
    private final double[] joins;
    private final double[] departures;
    private final double[] balks;

    SamplePath(double[] joins, double[] departures, double[] balks) {
        this.joins = joins;
        this.departures = departures;
        this.balks = balks;
    }

    /** {@return the times at which customers joined, in order} */
    public double[] joinTimes() {
        return joins.clone();
    }

    /** {@return the times at which served customers left, in order, one entry for each customer} */
    public double[] departureTimes() {
        return departures.clone();
    }

    /** {@return the times at which customers balked, in order} */
    public double[] balkTimes() {
        return balks.clone();
    }

    /**
     * {@return the number who have joined}
     *
     * @param time t
     */
    public int joined(double time) {
        return countUpTo(joins, time);
    }

    /**
     * {@return the number who have balked}
     *
     * @param time t
     */
    public int balked(double time) {
        return countUpTo(balks, time);
    }

    /**
     * {@return the number waiting or in service}
     *
     * @param time t
     */
    public int inSystem(double time) {
        return joined(time) - countUpTo(departures, time);
    }

    private static int countUpTo(double[] times, double time) {
        int found = Arrays.binarySearch(times, Require.between("time", time, 0, Limits.LARGEST));
        int count = found < 0 ? -found - 1 : found;
        while (count < times.length && times[count] <= time) {
            count++;
        }
        return count;
    }
}
