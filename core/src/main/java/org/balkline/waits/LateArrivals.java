package org.balkline.waits;

import java.util.stream.IntStream;

/**
 * Integrates the service level over the end of a period, where the wait target reaches into later periods.
 *
 * <p>There the chance of being in time changes with the time of arrival even for a given queue. It jumps where the
 * deadline passes a change of staff and is smooth in between, so each piece gets Gauss's rule, on panels that are
 * halved until two rules agree.
 */
final class LateArrivals {
    /** A panel at the edge of a piece spans at most this many events, or a brief transient could miss every node. */
    private static final double EDGE_EVENTS = 128;

    /** On a panel of so few events the finer rule is exact, and any difference is rounding. */
    private static final double FEWEST_EVENTS = 1;

    private final Workday day;
    private final int[] staff;
    private final int period;
    private final PeriodChain chain;
    private final double arrivalRate;
    private final double allowance;
    private final double tolerance;
    private final Newcomer newcomer;
    private final Runnable checkStop;
    private final GaussRule coarse;
    private final GaussRule fine;

    /** The state of the queue at the start of the next panel. */
    private Mass state = Mass.NONE;

    LateArrivals(Workday day, int[] staff, int period, Workday.Demand demand, Runnable checkStop) {
        this.day = day;
        this.staff = staff;
        this.period = period;
        this.checkStop = checkStop;
        chain = day.chain(period, staff[period]);
        arrivalRate = demand.factor() * day.queue.arrivalRate(period);
        allowance = day.allowance(demand);
        tolerance = Math.max(day.tolerance / 4, 4 * allowance);
        newcomer = new Newcomer(day, staff, period, allowance);
        int nodes = (int) Math.ceil(1 - 0.7 * Math.log10(tolerance));
        coarse = new GaussRule(nodes);
        // With an odd and an even rule, a steep fall near the middle cannot fool both.
        fine = new GaussRule(nodes + 3);
    }

    /** The time from which those who come in a period have a deadline in a later one. */
    static double start(Workday day, int period) {
        double end = day.queue.periodEnd(period);
        return period == day.periods() - 1 ? end : Math.max(end - day.waitTarget, day.start(period));
    }

    /** The integral from {@link #start}, where the queue has this state, to the period's end. */
    double integral(Mass atStart, int longest) {
        double end = day.queue.periodEnd(period);
        int last = day.deadlinePeriod(period, end);
        double pace = arrivalRate
                + IntStream.rangeClosed(period, last)
                        .mapToDouble(later -> day.chain(later, staff[later]).fastest(longest))
                        .max()
                        .orElseThrow();
        state = atStart;
        double from = start(day, period);
        double sum = 0;
        for (int later = period + 1; later <= last; later++) {
            double to = later == last ? end : day.queue.periodEnd(later) - day.waitTarget;
            if (to > from) {
                sum += panel(from, to, pace, true, true);
                from = to;
            }
        }
        return sum;
    }

    private double panel(double from, double to, double pace, boolean atLeftEdge, boolean atRightEdge) {
        double events = pace * (to - from);
        double middle = (from + to) / 2;
        boolean smallest = events <= FEWEST_EVENTS || middle <= from || middle >= to;
        if (smallest || events <= EDGE_EVENTS || !(atLeftEdge || atRightEdge)) {
            double mean = mean(fine, from, to);
            if (smallest || Math.abs(mean - mean(coarse, from, to)) <= tolerance) {
                state = after(state, to - from, allowance);
                return mean * (to - from);
            }
        }
        return panel(from, middle, pace, atLeftEdge, false) + panel(middle, to, pace, false, atRightEdge);
    }

    private double mean(GaussRule rule, double from, double to) {
        Mass found = state;
        double reached = 0;
        double mean = 0;
        for (int i = 0; i < rule.nodes.length; i++) {
            double offset = rule.nodes[i] * (to - from);
            found = after(found, offset - reached, allowance / rule.nodes.length);
            reached = offset;
            mean += rule.weights[i] * newcomer.inTime(found, from + offset);
        }
        return mean;
    }

    private Mass after(Mass before, double time, double mayDrop) {
        return MassFlow.ofQueue(chain, arrivalRate, before, time, mayDrop, checkStop)
                .end();
    }
}
