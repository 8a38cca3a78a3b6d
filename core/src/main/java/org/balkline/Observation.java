package org.balkline;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.balkline.runtime.Limits;

/** What was counted on a day: nothing, one total, or a count for each interval. Immutable. */
public final class Observation {
    /**
     * A part of the day, which starts where the previous one ends.
     *
     * @param until its end
     * @param count the number counted in it, or nothing if no count was taken
     */
    public record Interval(double until, OptionalInt count) {
        /** Checks the values. */
        public Interval {
            Require.positive("counts.until", until);
            count.ifPresent(number -> Require.count("counts", number, 0, Limits.JOINED));
        }
    }

    private final Counted counted;
    private final OptionalInt total;
    /** Empty if the day is not divided. */
    private final List<Interval> intervals;

    private Observation(Counted counted, OptionalInt total, List<Interval> intervals) {
        this.counted = counted;
        this.total = total;
        this.intervals = intervals;
    }

    /** {@return the observation of nothing, which gives the law without a condition} */
    public static Observation none() {
        return new Observation(Counted.JOINED, OptionalInt.empty(), List.of());
    }

    /**
     * {@return the observation that exactly K customers joined by the horizon}
     *
     * @param count K
     */
    public static Observation joined(int count) {
        return total(Counted.JOINED, count);
    }

    /**
     * {@return the observation that exactly K services were completed by the horizon}
     *
     * @param count K
     */
    public static Observation served(int count) {
        return total(Counted.SERVED, count);
    }

    private static Observation total(Counted counted, int count) {
        return new Observation(
                counted, OptionalInt.of(Require.count(counted.toString(), count, 0, Limits.JOINED)), List.of());
    }

    /**
     * {@return the observation of a count in each interval}
     *
     * @param counted what the counts are of
     * @param intervals in order, from time 0; the last must end at the horizon
     */
    public static Observation byInterval(Counted counted, List<Interval> intervals) {
        if (intervals.isEmpty() || intervals.size() > Limits.PERIODS) {
            throw new InvalidInputException(
                    "counts", "needs 1 to " + Limits.PERIODS + " intervals, but has " + intervals.size());
        }
        double start = 0;
        for (Interval interval : intervals) {
            if (interval.until() <= start) {
                throw new InvalidInputException(
                        "counts.until",
                        "must rise, but has " + Require.show(interval.until()) + " after " + Require.show(start));
            }
            start = interval.until();
        }
        return new Observation(Objects.requireNonNull(counted), OptionalInt.empty(), List.copyOf(intervals));
    }

    /** {@return what the counts are of, which is {@link Counted#JOINED} for {@link #none}} */
    public Counted counted() {
        return counted;
    }

    /** {@return whether no count at all was taken} */
    public boolean isEmpty() {
        return total.isEmpty()
                && intervals.stream().allMatch(interval -> interval.count().isEmpty());
    }

    /**
     * {@return the intervals of a day, of which there is one unless the counts are by interval}
     *
     * @param horizon the day's end
     * @throws InvalidInputException if the last interval ends at another time
     */
    public List<Interval> intervals(double horizon) {
        if (intervals.isEmpty()) {
            return List.of(new Interval(horizon, total));
        }
        double end = intervals.get(intervals.size() - 1).until();
        if (end != horizon) {
            throw new InvalidInputException(
                    "counts.until",
                    "must end at the horizon " + Require.show(horizon) + ", but ends at " + Require.show(end));
        }
        return intervals;
    }

    /** The input that holds the counts, named as in a scenario file. */
    String key() {
        return intervals.isEmpty() ? counted.toString() : "counts";
    }
}
