package org.balkline.waits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.balkline.chain.PeriodChain;
import org.balkline.chain.QueueFlow;
import org.balkline.chain.QueueFlow.Passage;
import org.balkline.chain.StateVector;
import org.balkline.levels.LevelPrior;
import org.balkline.levels.NestedLevels.Product;

/**
 * One interval with given staff, from the queue that the interval before left at each level of the day.
 *
 * <p>Its own level is forgotten at its end, so the state stays one vector for each level of the day. All its figures are
 * means, so at each product of the two levels they need only the mean start.
 */
final class IntervalRun {
    /** The interval at one product of levels: each period's pieces, and the end for each of its levels of the day. */
    private record Course(List<List<Passage>> periods, List<StateVector> ends) {}

    /**
     * One period over all levels.
     *
     * @param early the number of arrivals before {@link VirtualWait#lateStart} who find each state, per unit of rate
     * @param late the same for the later ones
     * @param turn the state at that time, at each level
     */
    record Part(PeriodTotals totals, StateVector early, StateVector late, List<StateVector> turn) {}

    /** The state at the interval's end, for each level of the day. */
    final List<StateVector> end;

    private final UnstaffedDay day;
    private final int interval;
    private final int first;
    private final int[] staff;
    private final List<StateVector> start;
    private final List<Part> parts = new ArrayList<>();

    /** By the period, and the staff of those after it as far as the wait target reaches. */
    private final Map<List<Integer>, Double> serviceLevels = new HashMap<>();

    /** The last other start that was found to be near its own. */
    private List<StateVector> alike;

    /** {@code start} is the end of the interval before, and empty for the first. */
    IntervalRun(UnstaffedDay day, int[] staff, int interval, List<StateVector> start) {
        this.day = day;
        this.interval = interval;
        this.staff = staff;
        this.start = start;
        alike = start;
        first = day.firstPeriod(interval);
        List<Product> levels = day.levels(interval);
        List<StateVector> starts = starts(day, staff, first, start);
        List<Course> courses = day.atEachLevel(interval, (number, stop) -> follow(levels.get(number), starts, stop));
        StateVector[] sums = new StateVector[starts.size()];
        Arrays.fill(sums, StateVector.ZERO);
        for (int number = 0; number < levels.size(); number++) {
            Product level = levels.get(number);
            for (int i = 0; i < level.days().length; i++) {
                sums[level.days()[i]] = sums[level.days()[i]].plus(
                        level.chances()[i], courses.get(number).ends.get(i));
            }
        }
        end = List.of(sums);
        for (int period = first; period < day.firstPeriod(interval + 1); period++) {
            int own = period - first;
            parts.add(part(
                    period,
                    courses.stream().map(course -> course.periods.get(own)).toList()));
        }
    }

    /** The states as a period starts, from those as the one before it ends. */
    static List<StateVector> starts(UnstaffedDay day, int[] staff, int period, List<StateVector> before) {
        PeriodChain chain = day.chain(period, staff[period]);
        if (period == 0) {
            return Collections.nCopies(day.days.size(), chain.opening());
        }
        PeriodChain ending = day.chain(period - 1, staff[period - 1]);
        return before.stream().map(state -> ending.handOver(state, chain)).toList();
    }

    /** The mean state at a product of levels, from the state at each level of the day. */
    static StateVector given(UnstaffedDay day, Product level, List<StateVector> byDay) {
        return StateVector.sum(Arrays.stream(level.days()).mapToObj(byDay::get).toList(), i -> share(day, level, i));
    }

    private static double share(UnstaffedDay day, Product level, int i) {
        return day.days.get(level.days()[i]).weight() * level.chances()[i] / level.weight();
    }

    private Course follow(Product level, List<StateVector> byDay, Runnable checkStop) {
        double allowance = day.allowance(interval, level);
        StateVector mean = given(day, level, byDay);
        List<List<Passage>> periods = cross(level, mean, true, allowance, checkStop);
        double[] shares = new double[level.days().length];
        Arrays.setAll(shares, i -> share(day, level, i));
        List<StateVector> ends = LowRank.ends(
                Arrays.stream(level.days()).mapToObj(byDay::get).toList(),
                shares,
                mean,
                end(periods),
                (direction, error) -> end(cross(level, direction, false, error, checkStop)),
                allowance);
        return new Course(periods, ends);
    }

    /** Each period in two pieces. If asked, the second is the time of the late arrivals, and otherwise it is empty. */
    private List<List<Passage>> cross(
            Product level, StateVector from, boolean divided, double allowance, Runnable checkStop) {
        List<List<Passage>> periods = new ArrayList<>();
        for (int period = first; period < day.firstPeriod(interval + 1); period++) {
            PeriodChain chain = day.chain(period, staff[period]);
            StateVector state = period == first
                    ? from
                    : day.chain(period - 1, staff[period - 1]).handOver(end(periods), chain);
            double turn = divided ? VirtualWait.lateStart(day, period) : day.queue.periodEnd(period);
            double[] pieces = {turn - day.start(period), day.queue.periodEnd(period) - turn};
            periods.add(QueueFlow.of(chain, level.level() * day.queue.arrivalRate(period), checkStop)
                    .cross(state, pieces, allowance));
        }
        return periods;
    }

    private static StateVector end(List<List<Passage>> periods) {
        return periods.get(periods.size() - 1).get(1).end();
    }

    private Part part(int period, List<List<Passage>> byLevel) {
        List<StateVector> early = each(byLevel, pieces -> pieces.get(0).integral());
        List<StateVector> late = each(byLevel, pieces -> pieces.get(1).integral());
        StateVector time = StateVector.sum(
                each(
                        byLevel,
                        pieces -> pieces.get(0).integral().plus(1, pieces.get(1).integral())),
                number -> day.levels(interval).get(number).weight());
        StateVector foundEarly = day.seenByArrivals(interval, early);
        StateVector foundLate = day.seenByArrivals(interval, late);
        return new Part(
                PeriodTotals.of(
                        day.chain(period, staff[period]), time, foundEarly.plus(1, foundLate), day.arrivals(period)),
                foundEarly,
                foundLate,
                foundLate.isEmpty()
                        ? List.of()
                        : each(byLevel, pieces -> pieces.get(0).end()));
    }

    private static List<StateVector> each(List<List<Passage>> byLevel, Function<List<Passage>, StateVector> value) {
        return byLevel.stream().map(value).toList();
    }

    /** Whether it would run the same with other staff, and from another start. */
    @SuppressWarnings("ReferenceEquality") // The same list needs no measuring.
    boolean standsFor(int[] otherStaff, List<StateVector> otherStart) {
        int from = first > 0 && day.queue.service(0).orElseThrow().stages() > 1 ? first - 1 : first;
        int to = day.firstPeriod(interval + 1);
        if (!Arrays.equals(staff, from, to, otherStaff, from, to)) {
            return false;
        }
        if (otherStart == start || otherStart == alike) {
            return true;
        }
        double distance = 0;
        for (int number = 0; number < start.size() && distance <= day.closeness; number++) {
            LevelPrior.Node level = day.days.get(number);
            distance += level.weight()
                    * Math.max(level.level(), 1)
                    * start.get(number).plus(-1, otherStart.get(number)).norm();
        }
        alike = distance <= day.closeness ? otherStart : alike;
        return distance <= day.closeness;
    }

    PeriodTotals totals(int period) {
        return parts.get(period - first).totals;
    }

    /** The mean over a period's arrivals. It depends on later staff too. */
    double serviceLevel(int period, int[] withLater) {
        int last = day.deadlinePeriod(period, day.queue.periodEnd(period));
        List<Integer> key = IntStream.concat(IntStream.of(period), Arrays.stream(withLater, period + 1, last + 1))
                .boxed()
                .toList();
        return serviceLevels.computeIfAbsent(
                key, unused -> new VirtualWait(day, withLater, period).mean(parts.get(period - first)));
    }

    /** Roughly the values that it holds. */
    long size() {
        long vectors = 3L * end.size()
                + parts.stream().mapToInt(part -> part.turn.size() + 2).sum();
        return staff.length + vectors * end.get(end.size() / 2).size();
    }
}
