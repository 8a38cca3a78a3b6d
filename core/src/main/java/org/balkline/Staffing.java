package org.balkline;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.balkline.runtime.Limits;
import org.balkline.waits.Goal;
import org.balkline.waits.Roster;
import org.balkline.waits.StaffSearch;
import org.balkline.waits.SteadyState;
import org.balkline.waits.UnstaffedDay;

/**
 * Plans staff that meet a target on losses, on the service level or on both, in every period that has arrivals. It
 * counts the line that one period leaves to the next. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>No period of a plan can spare a server: with one fewer there, some period would miss a target. That is the
 * promise. The search also looks for less server time in all, but does not prove that there is none.
 */
public final class Staffing {
    /** A share of exactly 0 or 1 would take endless staff, and one very near them would be met by rounding. */
    private static final double SMALLEST_SHARE = 1e-6;

    private final OptionalDouble maxLost;
    private final OptionalDouble serviceLevel;
    private final double waitTarget;
    private final int minServers;
    private final int maxServers;

    private Staffing(
            OptionalDouble maxLost, OptionalDouble serviceLevel, double waitTarget, int minServers, int maxServers) {
        this.maxLost = maxLost;
        this.serviceLevel = serviceLevel;
        this.waitTarget = waitTarget;
        this.minServers = minServers;
        this.maxServers = maxServers;
    }

    /** {@return a planner with no target yet, that puts at least one server in each period} */
    public static Staffing create() {
        return new Staffing(OptionalDouble.empty(), OptionalDouble.empty(), 0, 1, Limits.SERVERS);
    }

    /**
     * {@return a copy with a target on losses}
     *
     * @param share the most who may balk or renege in a period, over those who come in it; above 0 and below 1
     */
    public Staffing withMaxLost(double share) {
        return new Staffing(share("max_lost", share), serviceLevel, waitTarget, minServers, maxServers);
    }

    /**
     * {@return a copy with a target on the {@link ServiceLevel}}
     *
     * @param share the least of a period's arrivals who must reach a server in time; above 0 and below 1
     * @param waitTarget the time within which they must
     */
    public Staffing withServiceLevel(double share, double waitTarget) {
        double time = Require.nonNegative("wait_target", waitTarget);
        return new Staffing(maxLost, share("service_level", share), time, minServers, maxServers);
    }

    /**
     * {@return a copy that puts at least this many servers in each period}
     *
     * @param servers 0 or more
     */
    public Staffing withMinServers(int servers) {
        int least = Require.count("min_servers", servers, 0, Limits.SERVERS);
        return new Staffing(maxLost, serviceLevel, waitTarget, least, maxServers);
    }

    /**
     * {@return a copy that puts at most this many servers in each period}
     *
     * @param servers 1 or more
     */
    public Staffing withMaxServers(int servers) {
        int most = Require.count("max_servers", Math.min(servers, Limits.SERVERS), 1, Limits.SERVERS);
        return new Staffing(maxLost, serviceLevel, waitTarget, minServers, most);
    }

    private static OptionalDouble share(String parameter, double share) {
        if (!(share >= SMALLEST_SHARE && share <= 1 - SMALLEST_SHARE)) {
            String advice = share > 1 && share < 100
                    ? "; for " + Require.show(share) + "%, give " + Require.show(Math.rint(share * 1e6) / 1e8)
                    : share == 0 || share == 1 ? "; with random arrivals, no staff make anything certain" : "";
            throw new InvalidInputException(
                    parameter, "must be a share from 0.000001 to 0.999999, but is " + Require.show(share) + advice);
        }
        return OptionalDouble.of(share);
    }

    /**
     * {@return a plan for a day to come, so without any count}
     *
     * @param solver gives all settings but the times and the moments
     * @param queue the model, with the built-in servers; its own staff are ignored, and its interval cv applies to each period
     * @throws InvalidInputException if there is no target, or no staff that are allowed can meet it
     */
    public StaffPlan plan(Solver solver, BalkingQueue queue) {
        Goal goal = goal();
        return solver.run((workspace, progress) -> {
            UnstaffedDay day = UnstaffedDay.exact(queue, waitTarget, tolerance(solver, goal), workspace);
            List<OptionalInt> steady = SteadyState.servers(day, goal);
            Roster roster = StaffSearch.plan(day, goal, steady, progress.part(0, 0.98));
            BalkingQueue staffed = queue.withServers(roster.staff());
            DayByPeriod periods = DayByPeriod.of(roster, staffed, serviceLevel.isPresent(), progress.part(0.98, 1));
            return new StaffPlan(staffed, periods, steady, goal.maxLost());
        });
    }

    /**
     * {@return each period's {@link StaffPlan#erlangServers}, without the search for a plan}
     *
     * @param solver gives the tolerance
     * @param queue the model, with the built-in servers
     */
    public List<OptionalInt> erlangServers(Solver solver, BalkingQueue queue) {
        Goal goal = goal();
        return solver.run((workspace, progress) -> SteadyState.servers(
                UnstaffedDay.exact(queue.withLevelCvs(0, 0), waitTarget, tolerance(solver, goal), workspace), goal));
    }

    private Goal goal() {
        if (maxLost.isEmpty() && serviceLevel.isEmpty()) {
            throw new InvalidInputException("max_lost", "is missing; give it, a service level, or both");
        }
        if (minServers > maxServers) {
            throw new InvalidInputException(
                    "max_servers", "must be at least the minimum, " + minServers + ", but is " + maxServers);
        }
        return new Goal(maxLost.orElse(Double.POSITIVE_INFINITY), serviceLevel.orElse(0), minServers, maxServers);
    }

    /** A loose tolerance must not hide the very share that the target is about. */
    private static double tolerance(Solver solver, Goal goal) {
        return Math.min(solver.tolerance(), 1e-4 * goal.smallestShare());
    }
}
