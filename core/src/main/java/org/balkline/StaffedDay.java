package org.balkline;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.balkline.waits.Roster;
import org.balkline.waits.UnstaffedDay;

/**
 * A day to come, for a search that tries many staff on it. A period is solved when it is first asked about, and copies
 * with other staff share all that a change leaves as it was. Figures are means over the levels of demand, of the day and
 * of each interval, and mean what those of {@link DayByPeriod.Row} do.
 *
 * <p>Each period may add an error of about the solver's tolerance to the shares. A day and its copies are for one
 * thread at a time, and use the solver's threads themselves.
 */
public final class StaffedDay {
    private final BalkingQueue queue;
    private final Roster roster;

    private StaffedDay(BalkingQueue queue, Roster roster) {
        this.queue = queue;
        this.roster = roster;
    }

    /**
     * {@return the day with the queue's own staff}
     *
     * @param solver gives the tolerance and the threads
     * @param queue the model, with the built-in servers
     * @param waitTarget the time within which a customer should reach a server
     * @param intervalEnds the ends of the intervals that {@link BalkingQueue#intervalCv} applies to, each also the end of
     *     a period; with none, each period is an interval
     */
    public static StaffedDay of(Solver solver, BalkingQueue queue, double waitTarget, double... intervalEnds) {
        double target = Require.nonNegative("wait_target", waitTarget);
        double[] ends = Arrays.stream(intervalEnds).sorted().toArray();
        for (double end : ends) {
            if (queue.periodEnd(queue.periodAt(end)) != end) {
                throw new InvalidInputException(
                        "until", "an interval must end with a period, but one ends at " + Require.show(end));
            }
        }
        // Only a workspace's kernels need closing, and the day opens none.
        return solver.run((workspace, progress) -> new StaffedDay(
                queue, new Roster(new UnstaffedDay(queue, ends, target, solver.tolerance(), true, workspace))));
    }

    /**
     * {@return a copy with other staff}
     *
     * @param servers one number for each period
     */
    public StaffedDay withServers(int... servers) {
        return new StaffedDay(queue.withServers(servers), roster.with(servers));
    }

    /** {@return the queue with these staff} */
    public BalkingQueue queue() {
        return queue;
    }

    /**
     * {@return the mean number who balk or renege in a period}
     *
     * @param period the period's number
     */
    public double lost(int period) {
        return roster.lost(period);
    }

    /**
     * {@return lost over arrived, or nothing for a period without arrivals}
     *
     * @param period the period's number
     */
    public OptionalDouble lostShare(int period) {
        return row(period).lostShare();
    }

    /**
     * {@return the time waited in a period over the number who joined in it, if any did}
     *
     * @param period the period's number
     */
    public OptionalDouble meanWait(int period) {
        return row(period).meanWait();
    }

    /**
     * {@return the share of their time that a period's servers were busy, if it has a limited number}
     *
     * @param period the period's number
     */
    public OptionalDouble occupancy(int period) {
        return row(period).occupancy();
    }

    /**
     * {@return the {@link ServiceLevel} of those who come in a period, or nothing if none do}
     *
     * @param period the period's number
     */
    public OptionalDouble serviceLevel(int period) {
        return queue.arrivalRate(period) > 0 ? OptionalDouble.of(roster.serviceLevel(period)) : OptionalDouble.empty();
    }

    private DayByPeriod.Row row(int period) {
        return new DayByPeriod.Row(queue, period, period + 1, roster.totals(period), 0, OptionalDouble.empty());
    }
}
