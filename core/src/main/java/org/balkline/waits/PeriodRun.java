package org.balkline.waits;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.balkline.runtime.Progress;

/** One period at one staff level, from the queue that the period before left, at each level of demand. Immutable. */
final class PeriodRun {
    /**
     * The period at one level of demand.
     *
     * @param inTimeEarly the integral of the service level up to {@link LateArrivals#start}
     * @param late the state at that time
     */
    private record Course(double lost, double inTimeEarly, Mass late, Mass end, int longest) {}

    /** The state at the period's end, for each level of demand. */
    final List<Mass> end;

    private final Workday day;
    private final int period;
    private final int servers;
    private final int serversBefore;
    private final List<Mass> start;
    private final List<Course> courses;

    /** {@code start} is the end of the period before, and empty for the first. */
    PeriodRun(Workday day, int[] staff, int period, List<Mass> start) {
        this.day = day;
        this.period = period;
        this.start = start;
        servers = staff[period];
        serversBefore = staff[Math.max(period - 1, 0)];
        courses = day.atEachDemand(this::follow, Progress.silent());
        end = courses.stream().map(Course::end).toList();
    }

    private Course follow(Workday.Demand demand, Runnable checkStop) {
        PeriodChain chain = day.chain(period, servers);
        Mass first = period == 0
                ? chain.opening()
                : day.chain(period - 1, serversBefore).handOver(start.get(demand.index()), chain);
        double rate = demand.factor() * day.queue.arrivalRate(period);
        double allowance = day.allowance(demand);
        double turn = LateArrivals.start(day, period);
        double earlyTime = turn - day.start(period);
        MassFlow.Passage early = MassFlow.ofQueue(chain, rate, first, earlyTime, allowance, checkStop);
        MassFlow.Passage late =
                MassFlow.ofQueue(chain, rate, early.end(), day.queue.periodEnd(period) - turn, allowance, checkStop);
        // All early arrivals face the same staff until their deadline, so they can be followed as one.
        double inTime = rate == 0 ? 0 : Newcomer.inTime(chain, early.integral(), day.waitTarget, allowance * earlyTime);
        double lost = chain.lost(early.integral().plus(1, late.integral()), rate);
        return new Course(lost, inTime, early.end(), late.end(), late.integral().longest);
    }

    /** Whether it ran with these staff, in this period and the one before. */
    boolean hasStaff(int[] staff) {
        return servers == staff[period] && serversBefore == staff[Math.max(period - 1, 0)];
    }

    /** Whether another start is so near its own that it would run the same. */
    boolean startsNear(List<Mass> other) {
        return sum(demand -> Math.max(demand.weight(), demand.ofArrivals())
                        * start.get(demand.index()).distance(other.get(demand.index())))
                <= day.closeness;
    }

    /** The mean number who balk or renege in the period. */
    double lost() {
        return sum(demand -> demand.weight() * courses.get(demand.index()).lost);
    }

    /** The mean over the period's arrivals. It depends on later staff too, as far as the wait target reaches. */
    double serviceLevel(int[] staff) {
        List<Double> inTime = day.atEachDemand(
                (demand, checkStop) -> {
                    Course course = courses.get(demand.index());
                    return course.inTimeEarly
                            + new LateArrivals(day, staff, period, demand, checkStop)
                                    .integral(course.late, course.longest);
                },
                Progress.silent());
        return Math.min(sum(demand -> demand.ofArrivals() * inTime.get(demand.index())) / day.length(period), 1);
    }

    private double sum(ToDoubleFunction<Workday.Demand> term) {
        return day.demands.stream().mapToDouble(term).sum();
    }
}
