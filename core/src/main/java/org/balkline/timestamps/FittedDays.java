package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.DoubleToIntFunction;
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.JoinRule;
import org.balkline.Learnt.Duty;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Warning;
import org.balkline.visits.Closures.Closure;
import org.balkline.visits.VisitDay;

/** Writes each day as the results have it, with a queue that holds what was stated and what was learnt. */
final class FittedDays {
    /** Stated staff are looked up at this many times in an interval: each minute of an hour. */
    private static final int LOOKS = 60;

    /** By day and interval, the services that ended. One that ended outside the day counts in its nearest interval. */
    final int[][] counts;

    /** By day and interval, the usual arrivals less the share that the day lost. */
    final double[][] expected;

    private final Cells cells;
    private final Stated stated;
    private final LossTable losses;
    private final RateTable demand;
    private final Behaviour behaviour;
    private final PhaseType service;

    FittedDays(
            Cells cells,
            Stated stated,
            LossTable losses,
            RateTable demand,
            Behaviour behaviour,
            PhaseType learntService) {
        this.cells = cells;
        this.stated = stated;
        this.losses = losses;
        this.demand = demand;
        this.behaviour = behaviour;
        PhaseType given = stated.service();
        service = given != null ? given : learntService;
        counts = cells.log.days().stream().map(FittedDays::served).toArray(int[][]::new);
        expected = losses.means();
        for (int day = 0; day < expected.length; day++) {
            for (int i = 0; i < expected[day].length; i++) {
                double arrivals = demand.arrivals(day, i);
                expected[day][i] =
                        arrivals > 0 ? demand.usualArrivals(day, i) * Math.max(1 - expected[day][i] / arrivals, 0) : 0;
            }
        }
    }

    private static int[] served(VisitDay day) {
        int[] served = new int[day.intervals()];
        Arrays.stream(day.end).forEach(end -> served[day.intervalAt(end)]++);
        return served;
    }

    Day day(int number, Duty duty, List<Warning> warnings) {
        VisitDay day = cells.log.days().get(number);
        List<Interval> intervals = new ArrayList<>();
        for (int i = 0; i < day.intervals(); i++) {
            double from = day.edges[i];
            double until = day.edges[i + 1];
            double usual = demand.usualArrivals(number, i);
            intervals.add(new Interval(
                    from,
                    until,
                    OptionalInt.of(counts[number][i]),
                    expected[number][i],
                    Optional.of(losses.ofInterval(number, i)),
                    cells.openTime(number, i) == 0
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(usual > 0 ? demand.arrivals(number, i) / usual : 1),
                    OptionalDouble.empty(),
                    Warning.texts(warnings.stream()
                            .filter(warning -> warning.places().stream()
                                    .anyMatch(place -> place.from() < until && place.until() > from))
                            .toList())));
        }
        return new Day(
                day.label,
                day.profile,
                queue(number, duty),
                day.size(),
                intervals.stream().mapToDouble(Interval::expectedCount).sum(),
                Optional.of(losses.ofDay(number)),
                true,
                OptionalDouble.of(demand.dayLevel(number)),
                OptionalDouble.empty(),
                Warning.texts(warnings),
                intervals);
    }

    /** A period for each interval, cut further where a closure or the stated staff begin or end. */
    private BalkingQueue queue(int number, Duty duty) {
        VisitDay day = cells.log.days().get(number);
        BalkingQueue.Builder queue = BalkingQueue.builder()
                .service(service)
                .demandCv(demand.demandCv.estimate())
                .intervalCv(demand.intervalCv.estimate());
        behaviour.patience().ifPresent(patience -> queue.patience(patience.estimate()));
        JoinRule rule = behaviour.rule();
        if (rule != null) {
            queue.joinProbability(rule);
        }
        DoubleToIntFunction staff = stated.servers();
        for (int i = 0; i < day.intervals(); i++) {
            double open = cells.openTime(number, i);
            double rate = open > 0 ? demand.usualArrivals(number, i) / open : 0;
            double atWork = duty.servers().get(i).estimate();
            // Those at work are spread over the whole interval, but can be no more than the day had.
            double whileOpen =
                    open > 0 ? Math.min(atWork * (day.edges[i + 1] - day.edges[i]) / open, most(duty)) : atWork;
            int found = (int) Math.max(Math.round(whileOpen), rate > 0 ? 1 : 0);
            double from = day.edges[i];
            for (double until : periodEnds(number, from, day.edges[i + 1])) {
                queue.period(Period.until(until - day.opens())
                        .arrivalRate(cells.openBetween(number, from, until) > 0 ? rate : 0)
                        .servers(staff != null ? staff.applyAsInt((from + until) / 2) : found));
                from = until;
            }
        }
        return queue.build();
    }

    private static double most(Duty duty) {
        return Math.ceil(duty.servers().stream()
                .mapToDouble(servers -> servers.estimate())
                .max()
                .orElse(0));
    }

    private List<Double> periodEnds(int day, double from, double until) {
        double step = (until - from) / LOOKS;
        TreeSet<Double> cuts = new TreeSet<>();
        for (Closure closure : cells.closures.get(day)) {
            cuts.addAll(List.of(closure.from(), closure.until()));
        }
        DoubleToIntFunction staff = stated.servers();
        for (int look = 1; staff != null && look < LOOKS; look++) {
            double time = from + look * step;
            if (staff.applyAsInt(time - step / 2) != staff.applyAsInt(time + step / 2)) {
                cuts.add(time);
            }
        }
        List<Double> ends = new ArrayList<>(cuts.subSet(from + 1e-6 * step, until - 1e-6 * step));
        ends.add(until);
        return ends;
    }
}
