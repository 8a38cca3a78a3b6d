package org.balkline.day;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.runtime.Limits;

/**
 * The intervals of a day, with the condition on each.
 *
 * @param key the scenario key that holds the counts
 * @param kind the transitions that the counts are of
 */
public record DayCounts(String key, TransitionKind kind, List<Part> parts) {
    /** One interval. */
    public record Part(double from, double to, CountCondition condition) {}

    public static DayCounts of(Observation observation, String key, double horizon) {
        TransitionKind kind = observation.counted() == Counted.SERVED ? TransitionKind.SERVICE : TransitionKind.JOIN;
        List<Observation.Interval> intervals = observation.intervals(horizon);
        CountCondition uncounted =
                intervals.size() == 1 && kind == TransitionKind.JOIN ? CountCondition.NONE : CountCondition.GAP;
        List<Part> parts = new ArrayList<>();
        double from = 0;
        for (Observation.Interval interval : intervals) {
            OptionalInt count = interval.count();
            parts.add(new Part(
                    from,
                    interval.until(),
                    count.isPresent() ? new CountCondition(kind, true, count.getAsInt()) : uncounted));
            from = interval.until();
        }
        return new DayCounts(key, kind, List.copyOf(parts));
    }

    /** These counts for drawing paths, which must be told to count nothing where no count was taken. */
    public DayCounts forPaths() {
        Part first = parts.get(0);
        return first.condition().given()
                ? this
                : new DayCounts(key, kind, List.of(new Part(0, first.to(), CountCondition.GAP)));
    }

    /** The number of counts that were taken. */
    public int taken() {
        return (int) parts.stream()
                .map(Part::condition)
                .filter(own -> own.given() && own.counted() != null)
                .count();
    }

    /** Whether k stands still for a part of the day. */
    public boolean hasGaps() {
        return parts.stream().anyMatch(part -> part.condition().counted() == null);
    }

    /** Whether k is the number who joined since time 0. */
    public boolean countsJoins() {
        return kind == TransitionKind.JOIN && !hasGaps();
    }

    /** One condition on the whole day, which allows at least as many joins as these do. */
    public CountCondition total() {
        if (parts.size() == 1) {
            return parts.get(0).condition();
        }
        long sum = parts.stream().mapToLong(part -> part.condition().count()).sum();
        Limits.check(key, "customers in all", (double) sum, Limits.JOINED);
        return countsJoins() ? CountCondition.joined((int) sum) : CountCondition.served((int) sum);
    }
}
