package org.balkline.chain;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.balkline.BalkingQueue;
import org.balkline.day.CountCondition;
import org.balkline.day.DaySpan;
import org.balkline.day.Tally;
import org.balkline.day.TransitionKind;
import org.jspecify.annotations.Nullable;

/**
 * One solve for the engines: a span of the day, what was observed in it, and the times to report. A day with counts by
 * interval is a row of these, joined by their starts and ends.
 */
public final class Problem {
    public final DaySpan span;
    public final CountCondition condition;

    /** Distinct and rising, from the span's start to its end. */
    public final double[] times;

    /** The weight of each row at the start, or null if the day starts here. */
    public final @Nullable Scale start;

    /** How likely all that is known of later spans is from each row at the end, or null if nothing is. */
    public final @Nullable Scale terminal;

    /** Expected without the condition, balks included. */
    public final double arrivals;

    /** No more join than this, but for a probability far below any tolerance. */
    public final double mostJoined;

    /** For each period, the most balks to expect by its end on any path of the queue. */
    private final double[] mostBalked;

    public Problem(
            DaySpan span,
            CountCondition condition,
            double[] requested,
            @Nullable Scale start,
            @Nullable Scale terminal) {
        this.span = span;
        this.condition = condition;
        this.start = start;
        this.terminal = terminal;
        times = timesOf(span.start(0), span.end(), requested);
        arrivals = span.arrivals();
        mostJoined = mostJoined(arrivals, condition);
        mostBalked = new double[span.periodCount()];
        double sum = 0;
        for (int period = 0; period < mostBalked.length; period++) {
            sum += span.arrivalRate(period) * (1 - span.leastBeta(period, 0)) * span.length(period);
            mostBalked[period] = sum;
        }
    }

    /** A whole day, without a condition or given the number who joined. */
    public static Problem of(BalkingQueue queue, CountCondition condition, double... requested) {
        DaySpan day = DaySpan.of(queue, mostJoined(DaySpan.arrivals(queue), condition));
        return new Problem(day, condition, requested, null, null);
    }

    /** The two ends, and the requested times between them. */
    public static double[] timesOf(double from, double to, double[] requested) {
        // Adding 0 turns -0.0 into 0.0.
        return DoubleStream.concat(
                        DoubleStream.of(from, to), Arrays.stream(requested).filter(t -> t > from && t < to))
                .map(t -> t + 0.0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** A count of services can call for more joins than the demand does, which twice that count covers. */
    public static double mostJoined(double arrivals, CountCondition condition) {
        if (condition.given() && condition.counted() == TransitionKind.JOIN) {
            return condition.count();
        }
        return Math.ceil(arrivals + 31 * Math.sqrt(arrivals) + 200) + 2.0 * condition.count();
    }

    public boolean conditioned() {
        return condition.given();
    }

    /** K. */
    public int count() {
        return condition.count();
    }

    /** The largest k that matters. */
    public double mostCounted() {
        return conditioned() ? count() : mostJoined;
    }

    /** Whether one {@link OverflowRow} can stand for all long queues. Otherwise the span has a cap of its own. */
    boolean admitsOverflowRow() {
        return condition.counted() == TransitionKind.JOIN && start == null && terminal == null;
    }

    /**
     * Λ(t), at least 1: on no path of the queue does a tally's mean grow by more than this from the start to a time.
     * Its factorial moment of order i is then at most Λⁱ.
     */
    public double range(Tally tally, double time) {
        int period = span.periodAt(time);
        double before = period == 0 ? 0 : mostBalked[period - 1];
        double balked = before + (mostBalked[period] - before) * (time - span.start(period)) / span.length(period);
        double reneged = mostJoined + span.longest();
        double range = switch (tally) {
            case BALKED -> balked;
            case RENEGED -> reneged;
            case LOST -> balked + reneged;
            case JOINED -> mostJoined;
            case TIME_WAITED, TIME_IN_SERVICE -> span.longest() * (time - span.start(0));
        };
        return Math.max(range, 1);
    }
}
