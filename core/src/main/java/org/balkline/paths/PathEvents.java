package org.balkline.paths;

import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.balkline.chain.StateRows;
import org.balkline.chain.Step;
import org.balkline.day.TransitionKind;
import org.balkline.guide.Slab;

/** Gives the steps of one accepted path their times, and adds its balks. */
public final class PathEvents {
    private final Map<TransitionKind, DoubleStream.Builder> byKind = new EnumMap<>(TransitionKind.class);
    private final DoubleStream.Builder balks = DoubleStream.builder();
    private final SplittableRandom random;
    private int lastRow;

    PathEvents(SplittableRandom random) {
        this.random = random;
    }

    /**
     * Records a slab in which the path visited {@code visited[0..steps]}. Its steps fall uniformly in time.
     *
     * @param kinds of the step out of each row visited
     */
    void add(Slab slab, Step step, StateRows rows, int[] visited, TransitionKind[] kinds, int steps) {
        lastRow = (slab.lo + visited[steps]) % rows.states();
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
            if (m < steps && kinds[m] != TransitionKind.PHASE) {
                int customers = Math.abs(rows.inSystem(slab.lo + visited[m + 1]) - rows.inSystem(slab.lo + visited[m]));
                for (int n = 0; n < customers; n++) {
                    of(kinds[m]).add(time);
                }
            }
        }
    }

    private double gap(double rate) {
        return rate > 0 ? random.nextExponential() / rate : Double.POSITIVE_INFINITY;
    }

    private DoubleStream.Builder of(TransitionKind kind) {
        return byKind.computeIfAbsent(kind, unused -> DoubleStream.builder());
    }

    /** The row in which the path ends. */
    public int lastRow() {
        return lastRow;
    }

    /** Continues this path with a later one, which is used up. */
    public void append(PathEvents later) {
        later.byKind.forEach((kind, times) -> times.build().forEach(of(kind)));
        later.balks.build().forEach(balks);
        lastRow = later.lastRow;
    }

    /** One entry for each customer, in order. Each kind can be read once. */
    public double[] times(TransitionKind kind) {
        return of(kind).build().sorted().toArray();
    }

    public double[] balks() {
        return balks.build().sorted().toArray();
    }
}
