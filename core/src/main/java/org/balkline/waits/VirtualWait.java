package org.balkline.waits;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.chain.PeriodChain;
import org.balkline.chain.QueueFlow;
import org.balkline.chain.QueueFlow.Passage;
import org.balkline.chain.StateVector;
import org.balkline.levels.NestedLevels.Product;
import org.balkline.runtime.Progress;

/**
 * The wait of someone who comes in one period, until they reach a server or the wait target runs out.
 *
 * <p>Only those ahead matter. They are served and renege as ever, and nobody joins them, so the wait depends on the
 * level of demand only through the state that is found. A server is free once fewer are ahead than there are servers.
 * Customers handed back at a change of staff came earlier, so they stay ahead.
 *
 * <p>All who face the same staff until their deadline are followed as one. For <i>late</i> arrivals, whose deadline is in
 * a later period, the chance changes with the time of arrival. It jumps where the deadline passes a change of staff and
 * is smooth in between, so each piece gets Gauss's rule, on panels that are halved until two rules agree.
 */
final class VirtualWait {
    /** A panel at the edge of a piece spans at most this many events, or a brief transient could miss every node. */
    private static final double EDGE_EVENTS = 128;

    /** On a panel of so few events the finer rule is exact, and any difference is rounding. */
    private static final double FEWEST_EVENTS = 1;

    private final UnstaffedDay day;
    private final int[] staff;
    private final int period;
    private final int interval;
    private final PeriodChain chain;
    private final double allowance;

    /** The state of the queue at the start of the next panel, at each level of demand. */
    private List<StateVector> states = List.of();

    VirtualWait(UnstaffedDay day, int[] staff, int period) {
        this.day = day;
        this.staff = staff;
        this.period = period;
        interval = day.intervalOf(period);
        chain = day.chain(period, staff[period]);
        allowance = day.tolerance / 32;
    }

    /** The time from which those who come in a period are late. */
    static double lateStart(UnstaffedDay day, int period) {
        double end = day.queue.periodEnd(period);
        return period == day.periods() - 1 ? end : Math.max(end - day.waitTarget, day.start(period));
    }

    /** The part of {@code found} in which they join and reach a server in time, if no period ends meanwhile. */
    static double inTime(PeriodChain chain, StateVector found, double waitTarget, double allowance) {
        return after(chain, chain.weighted(found, chain::joinProbability), waitTarget, allowance)
                .emptied();
    }

    /** Those ahead after a time. Those who have a free server from the start count as emptied too. */
    private static Passage after(PeriodChain chain, StateVector ahead, double time, double allowance) {
        StateVector busy = chain.weighted(ahead, n -> n < chain.servers ? 0 : 1);
        Passage passed = QueueFlow.ofThoseAhead(chain, Progress::checkInterrupt).cross(busy, time, allowance);
        double atOnce = chain.weighted(ahead, n -> n < chain.servers ? 1 : 0).total();
        return new Passage(passed.end(), passed.integral(), atOnce + passed.emptied());
    }

    /** The chance that someone who comes at a time, and finds this state, joins and reaches a server in time. */
    double inTime(StateVector found, double time) {
        int last = day.deadlinePeriod(period, time);
        StateVector ahead = chain.weighted(found, chain::joinProbability);
        PeriodChain before = chain;
        double served = 0;
        double waited = 0;
        for (int now = period; now <= last && !ahead.isEmpty(); now++) {
            PeriodChain during = day.chain(now, staff[now]);
            double until = now == last ? day.waitTarget : day.queue.periodEnd(now) - time;
            Passage passed = after(
                    during,
                    before.handOver(ahead, during),
                    Math.max(until - waited, 0),
                    allowance / (last - period + 1));
            served += passed.emptied();
            ahead = passed.end();
            before = during;
            waited = until;
        }
        return Math.max(0, Math.min(served, 1));
    }

    /** The mean of that chance over the period's arrivals. */
    @SuppressWarnings("ReferenceEquality") // Periods that are alike share their chain.
    double mean(IntervalRun.Part run) {
        double end = day.queue.periodEnd(period);
        int last = day.deadlinePeriod(period, end);
        List<PeriodChain> faced = IntStream.rangeClosed(period, last)
                .mapToObj(now -> day.chain(now, staff[now]))
                .toList();
        boolean unchanged = run.turn().isEmpty() || faced.stream().allMatch(later -> later == chain);
        StateVector asOne = unchanged ? run.early().plus(1, run.late()) : run.early();
        double sum = inTime(chain, asOne, day.waitTarget, allowance * day.length(period));
        if (!unchanged) {
            int longest = chain.longest(run.late());
            List<Product> levels = day.levels(interval);
            double pace = levels.get(levels.size() - 1).level() * day.queue.arrivalRate(period)
                    + faced.stream()
                            .mapToDouble(later -> later.fastest(longest))
                            .max()
                            .orElseThrow();
            states = run.turn();
            double from = lateStart(day, period);
            for (int later = period + 1; later <= last; later++) {
                double to = later == last ? end : day.queue.periodEnd(later) - day.waitTarget;
                if (to > from) {
                    sum += panel(from, to, pace, true, true);
                    from = to;
                }
            }
        }
        return Math.max(0, Math.min(sum / (run.early().total() + run.late().total()), 1));
    }

    private double panel(double from, double to, double pace, boolean atLeftEdge, boolean atRightEdge) {
        double events = pace * (to - from);
        double middle = (from + to) / 2;
        boolean smallest = events <= FEWEST_EVENTS || middle <= from || middle >= to;
        if (smallest || events <= EDGE_EVENTS || !(atLeftEdge || atRightEdge)) {
            // The late arrivals' errors count only with their share of the period.
            double tolerance = Math.min(
                    day.tolerance / 4 * day.length(period) / (day.queue.periodEnd(period) - lateStart(day, period)),
                    0.01);
            int count = (int) Math.ceil(1 - 0.7 * Math.log10(tolerance));
            GaussRule coarse = new GaussRule(count);
            // With an odd and an even rule, a steep fall near the middle cannot fool both.
            GaussRule fine = new GaussRule(count + 3);
            double[] nodes = DoubleStream.concat(Arrays.stream(coarse.nodes), Arrays.stream(fine.nodes))
                    .toArray();
            double[] times = DoubleStream.concat(Arrays.stream(nodes), DoubleStream.of(1))
                    .map(node -> node * (to - from))
                    .sorted()
                    .toArray();
            List<List<StateVector>> found = states(states, 0, times);
            DoubleUnaryOperator chance = node -> inTime(
                    day.seenByArrivals(interval, found.get(Arrays.binarySearch(times, node * (to - from)))),
                    from + node * (to - from));
            double mean = fine.mean(chance);
            if (smallest || Math.abs(mean - coarse.mean(chance)) <= tolerance) {
                states = found.get(times.length - 1);
                return mean * (to - from);
            }
        }
        return panel(from, middle, pace, atLeftEdge, false) + panel(middle, to, pace, false, atRightEdge);
    }

    /** For each of some rising times in the period, the state at each level of demand, from that at an earlier time. */
    List<List<StateVector>> states(List<StateVector> earlier, double from, double[] times) {
        double[] pieces = new double[times.length];
        Arrays.setAll(pieces, i -> times[i] - (i == 0 ? from : times[i - 1]));
        List<List<Passage>> passed = day.atEachLevel(interval, (number, checkStop) -> {
            Product level = day.levels(interval).get(number);
            return QueueFlow.of(chain, level.level() * day.queue.arrivalRate(period), checkStop)
                    .cross(earlier.get(number), pieces, day.allowance(interval, level));
        });
        return IntStream.range(0, times.length)
                .mapToObj(
                        time -> passed.stream().map(own -> own.get(time).end()).toList())
                .toList();
    }
}
