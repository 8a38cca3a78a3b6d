package org.balkline;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.balkline.waits.Roster;
import org.balkline.waits.UnstaffedDay;

/**
 * The customers that one more server would keep, for each period in turn. Immutable.
 *
 * <p>Counts serve only to reveal the demand. The day is run again with Poisson arrivals, as many in each period and
 * interval as came on average given the counts, and the number who join or are served is free to change. Solving with
 * more servers and the same count would answer another question: how few must have come for the count to stay so low.
 */
public final class ExtraServer {
    private final double[] kept;
    private final double lost;

    /** The periods of {@code day} are those of {@code queue}, or parts of them. */
    private ExtraServer(BalkingQueue queue, BalkingQueue day, Roster asItIs, Progress progress) {
        int parts = day.periodCount();
        lost = IntStream.range(0, parts).mapToDouble(asItIs::lost).sum();
        kept = new double[queue.periodCount()];
        for (int period = 0, part = 0; period < kept.length && lost > 0; period++) {
            int first = part;
            Roster richer = asItIs;
            for (; part < parts && day.periodEnd(part) <= queue.periodEnd(period); part++) {
                if (day.servers(part) < Limits.SERVERS) {
                    richer = richer.with(part, day.servers(part) + 1);
                }
            }
            for (int later = first; later < parts; later++) {
                kept[period] += asItIs.lost(later) - richer.lost(later);
            }
            progress.report((period + 1.0) / kept.length);
        }
    }

    /**
     * {@return what one more server would do in each period} The error of each value is within the solver's tolerance
     * times the day's arrivals.
     *
     * @param solver gives all settings but the times and the moments
     * @param queue the model, with the built-in servers
     * @param observation the counts; without any, demand is as the queue has it, but for its interval cv
     */
    public static ExtraServer of(Solver solver, BalkingQueue queue, Observation observation) {
        return solver.run((workspace, progress) -> {
            double first = observation.isEmpty() ? 0 : 0.6;
            BalkingQueue day = observation.isEmpty() || queue.service(0).isEmpty()
                    ? queue.withLevelCvs(queue.demandCv(), 0)
                    : revealed(DayByPeriod.part(solver, progress, 0, first), queue, observation);
            Roster asItIs = new Roster(UnstaffedDay.exact(day, 0, solver.tolerance(), workspace));
            return new ExtraServer(queue, day, asItIs, progress.part(first, 1));
        });
    }

    /** The queue with the mean arrivals given the counts, and a period for each part of a period in an interval. */
    private static BalkingQueue revealed(Solver solver, BalkingQueue queue, Observation observation) {
        double[] ends = DoubleStream.concat(
                        IntStream.range(0, queue.periodCount()).mapToDouble(queue::periodEnd),
                        observation.intervals(queue.horizon()).stream().mapToDouble(Observation.Interval::until))
                .sorted()
                .distinct()
                .toArray();
        List<Snapshot> series =
                solver.withMoments(1).withTimes(ends).given(queue, observation).series();
        BalkingQueue.Builder day = queue.withLevelCvs(0, 0).toBuilder().clearPeriods();
        for (int part = 0, period = 0; part < ends.length; part++) {
            period += ends[part] > queue.periodEnd(period) ? 1 : 0;
            double came = series.get(part).meanArrived()
                    - (part == 0 ? 0 : series.get(part - 1).meanArrived());
            double rate = came / (ends[part] - (part == 0 ? 0 : ends[part - 1]));
            day.period(Period.until(ends[part])
                    .arrivalRate(queue.arrivalRate(period) > 0 && rate >= Limits.SMALLEST ? rate : 0)
                    .servers(queue.servers(period))
                    .serviceMean(queue.service(period).orElseThrow().mean())
                    .patience(queue.patience(period))
                    .joinProbability(queue.joinRule(period)));
        }
        return day.build();
    }

    /**
     * {@return how many fewer would balk or renege by the horizon, with one more server in this period alone} It counts
     * those kept in later periods, which inherit a shorter line.
     *
     * @param period the period's number
     */
    public double kept(int period) {
        return kept[period];
    }

    /** {@return the mean number lost when the day is run again with its own staff, which {@link #kept} is part of} */
    public double lost() {
        return lost;
    }
}
