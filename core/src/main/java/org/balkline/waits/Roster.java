package org.balkline.waits;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A day with given staff, whose periods are run when they are first asked about. A copy with other staff takes over
 * the periods before the change, and those after it once the queue has forgotten the change. For one thread.
 */
public final class Roster {
    /**
     * A run that has been checked.
     *
     * @param after the very start that it was checked against
     */
    private record Link(PeriodRun run, List<Mass> after) {}

    final Workday day;

    private final int[] staff;
    private final @Nullable Link[] links;
    /** NaN where not known. */
    private final double[] serviceLevels;

    /** The links of this many periods hold for these staff. The others may be an earlier roster's. */
    private int checked;

    /** The day with the staff of its own queue. */
    public Roster(Workday day) {
        this(day, day.ownStaff());
    }

    Roster(Workday day, int[] staff) {
        this.day = day;
        this.staff = staff.clone();
        links = new Link[staff.length];
        serviceLevels = new double[staff.length];
        Arrays.fill(serviceLevels, Double.NaN);
    }

    private Roster(Roster other) {
        day = other.day;
        staff = other.staff.clone();
        links = other.links.clone();
        serviceLevels = other.serviceLevels.clone();
        checked = other.checked;
    }

    /** A copy with other staff in one period. */
    public Roster with(int period, int servers) {
        Roster copy = new Roster(this);
        copy.staff[period] = servers;
        copy.checked = Math.min(checked, period);
        Arrays.fill(copy.serviceLevels, firstAffectedBy(period), period + 1, Double.NaN);
        return copy;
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

    /** The mean number who balk or renege in a period. */
    public double lost(int period) {
        return run(period).lost();
    }

    /** The share of a period's arrivals who join and reach a server in time. The period must have arrivals. */
    public double serviceLevel(int period) {
        PeriodRun run = run(period);
        if (Double.isNaN(serviceLevels[period])) {
            serviceLevels[period] = run.serviceLevel(staff);
        }
        return serviceLevels[period];
    }

    private PeriodRun run(int period) {
        for (; checked <= period; checked++) {
            links[checked] = link(checked);
        }
        return Objects.requireNonNull(links[period]).run;
    }

    @SuppressWarnings("ReferenceEquality") // The same list needs no measuring.
    private Link link(int period) {
        List<Mass> start = period == 0 ? List.of() : run(period - 1).end;
        Link old = links[period];
        if (old != null
                && old.run.hasStaff(staff)
                && (period == 0 || old.after == start || old.run.startsNear(start))) {
            return new Link(old.run, start);
        }
        serviceLevels[period] = Double.NaN;
        return new Link(new PeriodRun(day, staff, period, start), start);
    }
}
