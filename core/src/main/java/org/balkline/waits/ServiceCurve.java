package org.balkline.waits;

import java.util.Arrays;
import java.util.List;
import org.balkline.chain.StateVector;
import org.balkline.runtime.Progress;

/** The service level at given times. */
public final class ServiceCurve {
    /** The states at this many times are held at once, at each level of demand. */
    private static final int BATCH = 32;

    private ServiceCurve() {}

    /**
     * The times may be in any order. One at the very end of a period belongs to that period. Each period of the day must
     * be an interval.
     */
    public static double[] at(UnstaffedDay day, double[] times, Progress progress) {
        double[] rising = Arrays.stream(times).sorted().distinct().toArray();
        double[] curve = new double[rising.length];
        Roster roster = new Roster(day);
        int[] staff = roster.staff();
        for (int next = 0; next < rising.length; ) {
            int period = day.queue.periodAt(rising[next]);
            List<StateVector> byDay = IntervalRun.starts(day, staff, period, roster.before(period));
            List<StateVector> states = day.levels(period).stream()
                    .map(level -> IntervalRun.given(day, level, byDay))
                    .toList();
            VirtualWait wait = new VirtualWait(day, staff, period);
            for (double now = day.start(period);
                    next < rising.length && rising[next] <= day.queue.periodEnd(period); ) {
                double[] batch = Arrays.stream(rising, next, Math.min(next + BATCH, rising.length))
                        .filter(time -> time <= day.queue.periodEnd(period))
                        .toArray();
                for (List<StateVector> found : wait.states(states, now, batch)) {
                    now = rising[next];
                    states = found;
                    curve[next++] = wait.inTime(day.seenByArrivals(period, found), now);
                    progress.report(now / day.queue.horizon());
                }
            }
        }
        return Arrays.stream(times)
                .map(time -> curve[Arrays.binarySearch(rising, time)])
                .toArray();
    }
}
