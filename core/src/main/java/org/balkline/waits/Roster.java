package org.balkline.waits;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.chain.StateVector;

/**
 * A day with given staff, whose intervals are run when they are first asked about. All copies share their recent runs,
 * so other staff cost only the intervals from the change until the queue has forgotten it. For one thread.
 */
public final class Roster {
    /** The runs that are kept for each interval, as far as all together stay within so many values. */
    private static final int MOST_KEPT = 64;

    private static final int FEWEST_KEPT = 3;
    private static final double KEPT_VALUES = 4e6;

    final UnstaffedDay day;

    private final int[] staff;

    /** For each interval, the runs of all copies, with the one used last first. */
    private final List<Deque<IntervalRun>> recent;

    /** The runs of the first intervals under these staff. */
    private final List<IntervalRun> runs;

    /** The day with the staff of its own queue. */
    public Roster(UnstaffedDay day) {
        this(
                day,
                day.ownStaff(),
                Stream.<Deque<IntervalRun>>generate(ArrayDeque::new)
                        .limit(day.intervals())
                        .toList(),
                List.of());
    }

    private Roster(UnstaffedDay day, int[] staff, List<Deque<IntervalRun>> recent, List<IntervalRun> runs) {
        this.day = day;
        this.staff = staff.clone();
        this.recent = recent;
        this.runs = new ArrayList<>(runs);
    }

    /** A copy with other staff. */
    public Roster with(int[] other) {
        int change = Arrays.mismatch(staff, other);
        return change < 0
                ? this
                : new Roster(day, other, recent, runs.subList(0, Math.min(day.intervalOf(change), runs.size())));
    }

    /** A copy with other staff in one period. */
    public Roster with(int period, int servers) {
        int[] other = staff();
        other[period] = servers;
        return with(other);
    }

    /** The first period whose late arrivals can still be within the wait target in this one. */
    int firstAffectedBy(int period) {
        int first = period;
        while (first > 0 && day.deadlinePeriod(first - 1, day.start(first)) >= period) {
            first--;
        }
        return first;
    }

    public int servers(int period) {
        return staff[period];
    }

    public int[] staff() {
        return staff.clone();
    }

    public double serverTime() {
        return IntStream.range(0, staff.length)
                .mapToDouble(period -> staff[period] * day.length(period))
                .sum();
    }

    /** About the error of the totals, as a share of the arrivals. */
    public double error() {
        return day.closeness;
    }

    public PeriodTotals totals(int period) {
        return run(day.intervalOf(period)).totals(period);
    }

    /** The mean number who balk or renege in a period. */
    public double lost(int period) {
        return totals(period).lost();
    }

    /** The share of a period's arrivals who join and reach a server in time. The period must have arrivals. */
    public double serviceLevel(int period) {
        return run(day.intervalOf(period)).serviceLevel(period, staff);
    }

    /** The state at the end of the interval before one, for each level of the day. The first has none. */
    List<StateVector> before(int interval) {
        return interval == 0 ? List.of() : run(interval - 1).end;
    }

    private IntervalRun run(int wanted) {
        for (int interval = runs.size(); interval <= wanted; interval++) {
            List<StateVector> start = before(interval);
            Deque<IntervalRun> kept = recent.get(interval);
            IntervalRun run = kept.stream()
                    .filter(old -> old.standsFor(staff, start))
                    .findFirst()
                    .orElse(null);
            if (run == null) {
                run = new IntervalRun(day, staff, interval, start);
                double room = Math.min(KEPT_VALUES / recent.size() / run.size(), MOST_KEPT);
                while (kept.size() >= Math.max(room, FEWEST_KEPT)) {
                    kept.removeLast();
                }
            }
            kept.remove(run);
            kept.addFirst(run);
            runs.add(run);
        }
        return runs.get(wanted);
    }
}
