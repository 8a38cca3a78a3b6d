package org.balkline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.runtime.Progress;
import org.balkline.waits.PeriodTotals;
import org.balkline.waits.Roster;
import org.balkline.waits.UnstaffedDay;

/** Arrivals, losses, waits and occupancy in each period of a day. All are means. Immutable. */
public final class DayByPeriod {
    /** One period, or the whole day. A ratio is empty where there is nothing to divide by. */
    public static final class Row {
        private final double until;
        private final int servers;
        private final double arrived;
        private final double lost;
        private final OptionalDouble lostShare;
        private final OptionalDouble meanWait;
        private final OptionalDouble occupancy;
        private final OptionalDouble serviceLevel;

        /** The periods from {@code first} up to {@code end}. Fewer customers than {@code noise} count as none. */
        Row(BalkingQueue queue, int first, int end, PeriodTotals totals, double noise, OptionalDouble serviceLevel) {
            boolean open = IntStream.range(first, end).anyMatch(period -> queue.arrivalRate(period) > 0);
            until = queue.periodEnd(end - 1);
            servers = IntStream.range(first, end).map(queue::servers).max().orElseThrow();
            arrived = open ? totals.arrived() : 0;
            lost = totals.lost();
            lostShare = ratio(lost, arrived, noise);
            double joined = (open ? totals.joined() : 0) + (first == 0 ? queue.initialInSystem() : 0);
            meanWait = ratio(totals.waited(), joined, noise);
            double onDuty = servers == BalkingQueue.UNLIMITED_SERVERS ? 0 : serverTime(queue, first, end);
            occupancy = ratio(Math.min(totals.worked(), onDuty), onDuty, 0);
            this.serviceLevel = serviceLevel;
        }

        private static OptionalDouble ratio(double part, double whole, double noise) {
            return whole > noise ? OptionalDouble.of(part / whole) : OptionalDouble.empty();
        }

        /** {@return the time at which it ends} */
        public double until() {
            return until;
        }

        /** {@return the servers on duty, which for the whole day is the most at any time} */
        public int servers() {
            return servers;
        }

        /** {@return the number who came, whether they joined or balked} */
        public double arrived() {
            return arrived;
        }

        /** {@return the number who balked or reneged in it, whenever they came} */
        public double lost() {
            return lost;
        }

        /** {@return lost over arrived} It can pass 1 where a quiet period inherits a line. */
        public OptionalDouble lostShare() {
            return lostShare;
        }

        /**
         * {@return the time that all customers waited in it, over the number who joined in it} A line at opening counts
         * as having joined in the first period.
         */
        public OptionalDouble meanWait() {
            return meanWait;
        }

        /** {@return the share of their time on duty that the servers were busy} It is empty for unlimited servers. */
        public OptionalDouble occupancy() {
            return occupancy;
        }

        /** {@return the {@link ServiceLevel} of those who came in it, if one was asked for} */
        public OptionalDouble serviceLevel() {
            return serviceLevel;
        }
    }

    private final List<Row> rows;
    private final Row total;
    private final List<Warning> warnings;

    /** {@code levels} has each period's service level, where it is known. The totals have a relative error. */
    private DayByPeriod(
            BalkingQueue queue,
            List<PeriodTotals> totals,
            double error,
            List<OptionalDouble> levels,
            List<Warning> warnings) {
        List<Row> each = new ArrayList<>();
        PeriodTotals sum = new PeriodTotals(0, 0, 0, 0, 0);
        double noise = 0;
        double inTime = 0;
        double came = 0;
        for (int period = 0; period < totals.size(); period++) {
            PeriodTotals own = totals.get(period);
            sum = sum.plus(own);
            // A period's figures are only as good as those of the day so far.
            noise = (error + 1e-13) * Math.max(sum.arrived(), 1);
            each.add(new Row(queue, period, period + 1, own, noise, levels.get(period)));
            inTime += own.arrived() * levels.get(period).orElse(0);
            came += levels.get(period).isPresent() ? own.arrived() : 0;
        }
        rows = List.copyOf(each);
        total = new Row(queue, 0, totals.size(), sum, noise, Row.ratio(inTime, came, 0));
        this.warnings = warnings;
    }

    /** A day on which nothing was counted. The queue has the roster's staff. */
    static DayByPeriod of(Roster roster, BalkingQueue queue, boolean withLevels, Progress progress) {
        List<PeriodTotals> totals = new ArrayList<>();
        List<OptionalDouble> levels = new ArrayList<>();
        for (int period = 0; period < queue.periodCount(); period++) {
            totals.add(roster.totals(period));
            boolean known = withLevels && queue.arrivalRate(period) > 0;
            levels.add(known ? OptionalDouble.of(roster.serviceLevel(period)) : OptionalDouble.empty());
            progress.report((period + 1.0) / queue.periodCount());
        }
        return new DayByPeriod(queue, totals, roster.error(), levels, List.of());
    }

    /**
     * {@return the periods given what was counted, without service levels}
     *
     * @param solver gives all settings but the times and the moments
     * @param queue the model
     * @param observation the counts
     */
    public static DayByPeriod of(Solver solver, BalkingQueue queue, Observation observation) {
        if (observation.isEmpty() && queue.intervalCv() == 0 && queue.service(0).isPresent()) {
            return usual(solver, queue, 0, false);
        }
        int periods = queue.periodCount();
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(0), IntStream.range(0, periods).mapToDouble(queue::periodEnd))
                .toArray();
        Solution solution = solver.withMoments(1).withWaits().withTimes(ends).given(queue, observation);
        List<PeriodTotals> totals = IntStream.range(0, periods)
                .mapToObj(period ->
                        gains(solution.series().get(period), solution.series().get(period + 1)))
                .toList();
        List<OptionalDouble> levels = Collections.nCopies(periods, OptionalDouble.empty());
        return new DayByPeriod(queue, totals, 2 * solution.errorBound(), levels, solution.typedWarnings());
    }

    private static PeriodTotals gains(Snapshot from, Snapshot to) {
        return new PeriodTotals(
                Math.max(to.meanArrived() - from.meanArrived(), 0),
                Math.max(to.meanJoined() - from.meanJoined(), 0),
                Math.max(to.lost().mean() - from.lost().mean(), 0),
                Math.max(to.meanTimeWaited() - from.meanTimeWaited(), 0),
                Math.max(to.meanTimeInService() - from.meanTimeInService(), 0));
    }

    /**
     * {@return the periods without a condition, with service levels} Each period is an interval, with a level of
     * demand of its own if the queue has a {@link BalkingQueue#intervalCv}.
     *
     * @param solver gives all settings but the times and the moments
     * @param queue the model
     * @param serviceLevel holds the wait target
     */
    public static DayByPeriod of(Solver solver, BalkingQueue queue, ServiceLevel serviceLevel) {
        return usual(solver, queue, serviceLevel.waitTarget, true);
    }

    private static DayByPeriod usual(Solver solver, BalkingQueue queue, double waitTarget, boolean withLevels) {
        return solver.run((workspace, progress) -> of(
                new Roster(UnstaffedDay.exact(queue, waitTarget, solver.tolerance(), workspace)),
                queue,
                withLevels,
                progress));
    }

    /** A solver that reports to a span of some progress. */
    static Solver part(Solver solver, Progress progress, double from, double to) {
        return solver.withProgress(progress.part(from, to)::report);
    }

    static double serverTime(BalkingQueue queue, int first, int end) {
        return IntStream.range(first, end)
                .mapToDouble(period -> queue.servers(period)
                        * (queue.periodEnd(period) - (period == 0 ? 0 : queue.periodEnd(period - 1))))
                .sum();
    }

    /** {@return one row for each period of the queue} */
    public List<Row> rows() {
        return rows;
    }

    /** {@return the whole day as one row} */
    public Row total() {
        return total;
    }

    /** {@return sentences that say why not to trust this result, as in {@link Solution#warnings}} */
    public List<String> warnings() {
        return Warning.texts(warnings);
    }

    /** {@return the same warnings, with their kinds} */
    public List<Warning> typedWarnings() {
        return warnings;
    }
}
