package org.balkline.history;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Observation;
import org.balkline.Warning.Place;

/** One day of a history, as the user gave it. Its time 0 is {@code opensAt} on the clock. */
public record ObservedDay(
        String label, String profile, double opensAt, BalkingQueue queue, List<Observation.Interval> intervals) {
    int size() {
        return intervals.size();
    }

    double from(int interval) {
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

    /** The numbers of the intervals that have a count. */
    IntStream counted() {
        return IntStream.range(0, size()).filter(interval -> count(interval).isPresent());
    }

    long total() {
        return counted().mapToLong(interval -> count(interval).orElseThrow()).sum();
    }

    Place place(int interval) {
        return new Place(Optional.of(label), Optional.of(profile), opensAt + from(interval), opensAt + until(interval));
    }

    Place place() {
        return new Place(Optional.of(label), Optional.of(profile), opensAt, opensAt + queue.horizon());
    }

    ObservedDay with(BalkingQueue other) {
        return new ObservedDay(label, profile, opensAt, other, intervals);
    }
}
