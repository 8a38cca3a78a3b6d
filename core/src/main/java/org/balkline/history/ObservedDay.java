package org.balkline.history;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Observation;
import org.balkline.Warning.Place;

/**
 * One day of a history, as the user gave it. Its time 0 is {@code opensAt} on the clock.
 *
 * @param repeated the intervals that the clocks went through twice
 * @param recordTimes on the clock, in order; empty if the records had none
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ObservedDay(
        String label,
        String profile,
        double opensAt,
        BalkingQueue queue,
        List<Observation.Interval> intervals,
        Set<Integer> repeated,
        double[] recordTimes) {
    public ObservedDay(
            String label, String profile, double opensAt, BalkingQueue queue, List<Observation.Interval> intervals) {
        this(label, profile, opensAt, queue, intervals, Set.of(), new double[0]);
    }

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
        return new ObservedDay(label, profile, opensAt, other, intervals, repeated, recordTimes);
    }

    /** This day with the intervals whose middles lie in a span of the clock marked as repeated. */
    public ObservedDay withRepeated(double start, double end) {
        Set<Integer> within = IntStream.range(0, size())
                .filter(i -> repeated.contains(i)
                        || (opensAt + from(i) + length(i) / 2 >= start && opensAt + from(i) + length(i) / 2 < end))
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
        return new ObservedDay(label, profile, opensAt, queue, intervals, within, recordTimes);
    }

    public ObservedDay withRecordTimes(double[] times) {
        return new ObservedDay(
                label,
                profile,
                opensAt,
                queue,
                intervals,
                repeated,
                Arrays.stream(times).sorted().toArray());
    }

    double[] recordTimes(int interval) {
        Place place = place(interval);
        return Arrays.stream(recordTimes)
                .filter(time -> time >= place.from() && time < place.until())
                .toArray();
    }

    /** The share of an interval in which customers can come. */
    double openShare(int interval) {
        double open = 0;
        for (int period = queue.periodAt(from(interval)); period <= queue.periodAt(until(interval)); period++) {
            double start = Math.max(period == 0 ? 0 : queue.periodEnd(period - 1), from(interval));
            open += queue.arrivalRate(period) > 0 ? Math.min(queue.periodEnd(period), until(interval)) - start : 0;
        }
        return open / length(interval);
    }
}
