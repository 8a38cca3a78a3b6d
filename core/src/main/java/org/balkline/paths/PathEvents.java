package org.balkline.paths;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.balkline.chain.StateRows;
import org.balkline.chain.Step;
import org.balkline.guide.Slab;

/** Gives the steps of one accepted path their times, and adds its balks. */
public final class PathEvents {
    private final DoubleStream.Builder joins = DoubleStream.builder();
    private final DoubleStream.Builder departures = DoubleStream.builder();
    private final DoubleStream.Builder balks = DoubleStream.builder();
    private final SplittableRandom random;

    PathEvents(SplittableRandom random) {
        this.random = random;
    }

    /** Records a slab in which the path visited {@code visited[0..steps]}. Its steps fall uniformly in time. */
    void add(Slab slab, Step step, StateRows rows, int[] visited, int steps) {
        double end = slab.last.endTime;
        double start = Math.max(end - slab.duration, 0);
        double[] times = random.doubles(steps)
                .map(u -> Math.min(start + u * slab.duration, end))
                .sorted()
                .toArray();
        double time = start;
        for (int m = 0; m <= steps; m++) {
            double until = m < steps ? times[m] : end;
            double rate = step.balking[visited[m]];
            for (double wait = gap(rate); wait < until - time; wait += gap(rate)) {
                balks.add(time + wait);
            }
            time = until;
            int change = m < steps ? rows.level(slab.lo + visited[m + 1]) - rows.level(slab.lo + visited[m]) : 0;
            if (change > 0) {
                joins.add(time);
            }
            for (int leaving = change; leaving < 0; leaving++) {
                departures.add(time);
            }
        }
    }

    private double gap(double rate) {
        return rate > 0 ? random.nextExponential() / rate : Double.POSITIVE_INFINITY;
    }

    public double[] joins() {
        return joins.build().sorted().toArray();
    }

    public double[] departures() {
        return departures.build().sorted().toArray();
    }

    public double[] balks() {
        return balks.build().sorted().toArray();
    }
}
