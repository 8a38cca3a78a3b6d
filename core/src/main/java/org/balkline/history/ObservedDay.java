package org.balkline.history;

import java.util.List;
import java.util.OptionalInt;
import org.balkline.BalkingQueue;
import org.balkline.Observation;

/** One day of a history, as the user gave it. Its time 0 is {@code opensAt} on the clock. */
public record ObservedDay(
        String label, String profile, double opensAt, BalkingQueue queue, List<Observation.Interval> intervals) {
    int size() {
        return intervals.size();
    }

    public double from(int interval) {
        return interval == 0 ? 0 : until(interval - 1);
    }

    double until(int interval) {
        return intervals.get(interval).until();
    }

    double length(int interval) {
        return until(interval) - from(interval);
    }

    OptionalInt count(int interval) {
        return intervals.get(interval).count();
    }

    ObservedDay with(BalkingQueue other) {
        return new ObservedDay(label, profile, opensAt, other, intervals);
    }
}
