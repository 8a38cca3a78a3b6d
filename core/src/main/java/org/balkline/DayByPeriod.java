package org.balkline;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.runtime.Progress;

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

        /** The periods from {@code first} up to {@code end}, of a solution at 0 and at each period's end. */
        private Row(BalkingQueue queue, Solution solution, int first, int end, OptionalDouble serviceLevel) {
            Snapshot from = solution.series().get(first);
            Snapshot to = solution.series().get(end);
            boolean open = IntStream.range(first, end).anyMatch(period -> queue.arrivalRate(period) > 0);
            // A difference of two totals is only as good as the totals.
            double noise = (2 * solution.errorBound() + 1e-13) * Math.max(to.meanArrived(), 1);
            until = to.time();
            servers = IntStream.range(first, end).map(queue::servers).max().orElseThrow();
            arrived = open ? gain(from, to, Snapshot::meanArrived) : 0;
            lost = gain(from, to, at -> at.lost().mean());
            lostShare = ratio(lost, arrived, noise);
            double joined =
                    (open ? gain(from, to, Snapshot::meanJoined) : 0) + (first == 0 ? queue.initialInSystem() : 0);
            meanWait = ratio(gain(from, to, Snapshot::meanTimeWaited), joined, noise);
            double onDuty = servers == BalkingQueue.UNLIMITED_SERVERS ? 0 : serverTime(queue, first, end);
            occupancy = ratio(Math.min(gain(from, to, Snapshot::meanTimeInService), onDuty), onDuty, 0);
            this.serviceLevel = serviceLevel;
        }

        private static double gain(Snapshot from, Snapshot to, ToDoubleFunction<Snapshot> total) {
            return Math.max(total.applyAsDouble(to) - total.applyAsDouble(from), 0);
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

    /** {@code levels} has each period's service level, where it is known. */
    DayByPeriod(Solver solver, BalkingQueue queue, Observation observation, List<OptionalDouble> levels) {
        int periods = queue.periodCount();
        double[] ends = DoubleStream.concat(
                        DoubleStream.of(0), IntStream.range(0, periods).mapToDouble(queue::periodEnd))
                .toArray();
        Solution solution = solver.withMoments(1).withWaits().withTimes(ends).given(queue, observation);
        List<Row> each = new ArrayList<>();
        double inTime = 0;
        double came = 0;
        for (int period = 0; period < periods; period++) {
            each.add(new Row(queue, solution, period, period + 1, levels.get(period)));
            if (levels.get(period).isPresent()) {
                double arrivals = queue.arrivalRate(period) * (ends[period + 1] - ends[period]);
                inTime += arrivals * levels.get(period).getAsDouble();
                came += arrivals;
            }
        }
        rows = List.copyOf(each);
        total = new Row(queue, solution, 0, periods, Row.ratio(inTime, came, 0));
        warnings = solution.typedWarnings();
    }

    /**
     * {@return the periods given what was counted, without service levels}
     *
     * @param solver gives all settings but the times and the moments
     * @param queue the model
     * @param observation the counts
     */
    public static DayByPeriod of(Solver solver, BalkingQueue queue, Observation observation) {
        return new DayByPeriod(
                solver, queue, observation, Collections.nCopies(queue.periodCount(), OptionalDouble.empty()));
    }

    /**
     * {@return the periods without a condition, with service levels}
     *
     * @param solver gives all settings but the times and the moments
     * @param queue the model
     * @param serviceLevel holds the wait target
     */
    public static DayByPeriod of(Solver solver, BalkingQueue queue, ServiceLevel serviceLevel) {
        return solver.run((workspace, progress) -> {
            List<OptionalDouble> levels = serviceLevel.byPeriod(part(solver, progress, 0, 0.4), queue);
            return new DayByPeriod(part(solver, progress, 0.4, 1), queue, Observation.none(), levels);
        });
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
