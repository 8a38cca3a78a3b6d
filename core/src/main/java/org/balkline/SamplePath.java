package org.balkline;

import java.util.Arrays;
import org.balkline.day.TransitionKind;
import org.balkline.paths.PathEvents;
import org.balkline.runtime.Limits;

/** One day drawn from the conditional law. Counts at a time include the events at that time. Immutable. */
public final class SamplePath {
    private final double[] joins;
    private final double[] departures;
    private final double[] balks;

    private final double[] reneges;
    private final int atOpening;

    SamplePath(PathEvents events, int atOpening) {
        joins = events.times(TransitionKind.JOIN);
        departures = events.times(TransitionKind.SERVICE);
        reneges = events.times(TransitionKind.RENEGE);
        balks = events.balks();
        this.atOpening = atOpening;
    }

    /** {@return the times at which customers joined, in order} */
    public double[] joinTimes() {
        return joins.clone();
    }

    /** {@return the times at which served customers left, in order, one entry for each customer} */
    public double[] departureTimes() {
        return departures.clone();
    }

    /** {@return the times at which waiting customers gave up, in order} */
    public double[] renegeTimes() {
        return reneges.clone();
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
        return atOpening + joined(time) - countUpTo(departures, time) - countUpTo(reneges, time);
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
