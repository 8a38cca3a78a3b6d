package org.balkline.method;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.balkline.BalkingQueue;

/** A queue, its condition and the times to report, with the ranges that follow from them. */
public final class Problem {
    /** In place of K, for the law without the condition. */
    public static final int ANY = -1;

    final BalkingQueue queue;
    final int joined;
    /** Distinct and rising, from 0 to the horizon. */
    final double[] times;

    final Reach reach;
    /** Expected without the condition, balks included. */
    final double arrivals;
    /** No more join than this, but for a probability far below any tolerance. */
    final double mostJoined;
    /** For each period, the most balks to expect by its end on any path of the queue. */
    private final double[] mostBalked;

    private final double[] ends;

    public Problem(BalkingQueue queue, int joined, double[] requested) {
        this.queue = queue;
        this.joined = joined;
        // Adding 0 turns -0.0 into 0.0.
        times = DoubleStream.concat(
                        DoubleStream.of(0, queue.horizon()),
                        Arrays.stream(requested).map(t -> t + 0.0))
                .sorted()
                .distinct()
                .toArray();
        ends = new double[queue.periodCount()];
        Arrays.setAll(ends, queue::periodEnd);
        double expected = 0;
        for (int period = 0; period < ends.length; period++) {
            expected += queue.arrivalRate(period) * length(period);
        }
        arrivals = expected;
        Limits.check("arrival_rate", "arrivals", arrivals, Limits.ARRIVALS);
        mostJoined = conditioned() ? joined : Math.ceil(arrivals + 31 * Math.sqrt(arrivals) + 200);
        reach = new Reach(queue, (int) Math.min(mostJoined, Limits.ROWS));
        mostBalked = new double[ends.length];
        double sum = 0;
        for (int period = 0; period < ends.length; period++) {
            sum += queue.arrivalRate(period) * (1 - reach.leastBeta(period, 0)) * length(period);
            mostBalked[period] = sum;
        }
    }

    /** The place of a requested time among the distinct ones. */
    public int indexOf(double time) {
        return Arrays.binarySearch(times, time + 0.0);
    }

    boolean conditioned() {
        return joined != ANY;
    }

    double start(int period) {
        return period == 0 ? 0 : ends[period - 1];
    }

    double length(int period) {
        return ends[period] - start(period);
    }

    /** Λ(t), at least 1: given the path of the queue, the number who balked by t is Poisson with at most this mean. */
    double mostBalked(double time) {
        int found = Arrays.binarySearch(ends, time);
        int period = Math.min(found < 0 ? -found - 1 : found, ends.length - 1);
        double before = period == 0 ? 0 : mostBalked[period - 1];
        return Math.max(before + (mostBalked[period] - before) * (time - start(period)) / length(period), 1);
    }
}
