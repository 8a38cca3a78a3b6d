package org.balkline.scenario.history;

import static org.balkline.scenario.records.LogEntry.NONE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of one day with one count and one staff. Its times are seconds since midnight.
 *
 * @param count its customers, or none if they were not counted
 * @param servers the day's own, or none
 * @param serviceMean the day's own, or 0
 * @param closed the spans within it in which nobody can arrive
 */
record Slice(int from, int until, int count, int servers, double serviceMean, List<OpeningHours> closed) {
    Slice(int from, int until, int count, int servers, double serviceMean) {
        this(from, until, count, servers, serviceMean, List.of());
    }

    static Slice unrecorded(int from, int until, int count) {
        return new Slice(from, until, count, NONE, 0);
    }

    /** The sum of two counts, which is unknown if either is. */
    static int sum(int first, int second) {
        return first == NONE || second == NONE ? NONE : (int) Math.min((long) first + second, Integer.MAX_VALUE);
    }

    boolean isCounted() {
        return count != NONE;
    }

    boolean isStaffed() {
        return servers != NONE;
    }

    /** Whether it is closed throughout. */
    boolean isClosed() {
        return !closed.isEmpty() && parts().stream().noneMatch(part -> part.closed.isEmpty());
    }

    Slice withCount(int other) {
        return new Slice(from, until, other, servers, serviceMean, closed);
    }

    /** This slice, closed also wherever it meets these spans. */
    Slice closedIn(List<OpeningHours> spans) {
        List<OpeningHours> all = new ArrayList<>(closed);
        for (OpeningHours span : spans) {
            var part = new OpeningHours(Math.max(span.from(), from), Math.min(span.until(), until));
            if (part.from() < part.until()) {
                all.add(part);
            }
        }
        return all.size() == closed.size() ? this : new Slice(from, until, count, servers, serviceMean, all);
    }

    /** This slice in parts, each of which is open or closed throughout. Their counts mean nothing. */
    List<Slice> parts() {
        if (closed.isEmpty()) {
            return List.of(this);
        }
        int[] cuts = IntStream.concat(
                        IntStream.of(from, until),
                        closed.stream().flatMapToInt(span -> IntStream.of(span.from(), span.until())))
                .distinct()
                .sorted()
                .toArray();
        return IntStream.range(1, cuts.length)
                .mapToObj(i -> new Slice(cuts[i - 1], cuts[i], count, servers, serviceMean).closedIn(closed))
                .toList();
    }

    /** This slice and the next as one interval. */
    Slice followedBy(Slice next) {
        return unrecorded(from, next.until, sum(count, next.count))
                .closedIn(closed)
                .closedIn(next.closed);
    }

    /** This slice, with a neighbour's staff and service where it has none. */
    Slice filledFrom(Slice other) {
        return new Slice(
                from,
                until,
                count,
                isStaffed() ? servers : other.servers,
                serviceMean > 0 ? serviceMean : other.serviceMean,
                closed);
    }
}
