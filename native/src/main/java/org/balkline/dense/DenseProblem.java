package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.SolveException;
import org.balkline.dense.DenseDay.Piece;
import org.balkline.dense.DenseDay.Tracked;
import org.balkline.dense.DenseSweeps.Evidence;
import org.balkline.dense.Tallies.Source;

/** Chooses how far to follow the queue and the levels of demand, and refuses what it cannot finish or get right. */
final class DenseProblem {
    /** The laws at the output times, in the order asked. */
    record Solved(double logProbability, Evidence evidence, List<DenseLaw> series) {}

    static final int MOST_COUNTED = 2_000;
    /** Some tens of seconds. */
    private static final double OPERATIONS = 3e11;
    /** Under a second. Up to here, expm is worth its cost: the solver sums a series too, so a series tells less. */
    private static final double CHEAP = 2e9;
    /** In all the laws together. */
    private static final double CELLS = 2e7;
    /** Rounding grows with the fastest rate times the horizon, and is near 1e-11 here. */
    private static final double STIFFEST = 1e5;
    /** Leaves room for the states that matter above the smallest double. */
    private static final double RAREST = 1e-250;
    /** The share of the counts' probability that the cap on the queue may leave out. */
    private static final double BEYOND = 1e-17;
    /** The share by which the sums over levels may err. */
    private static final double LEVELS = 1e-13;
    /** The queue is first followed this far above the line at opening. */
    private static final int FIRST_CAP = 40;

    private final BalkingQueue queue;
    private final Source counted;
    private final List<Tracked> intervals;
    private final double[] times;
    private final int total;

    DenseProblem(BalkingQueue queue, Source counted, List<Tracked> intervals, double[] times) {
        this.queue = queue;
        this.counted = counted;
        this.intervals = intervals;
        this.times = times;
        total = intervals.stream().mapToInt(Tracked::most).sum();
        for (double time : times) {
            if (!(time >= 0 && time <= queue.horizon())) {
                throw new InvalidInputException("times", "must lie between 0 and the horizon, but one is " + time);
            }
        }
        if (intervals.stream().anyMatch(interval -> interval.most() >= MOST_COUNTED)) {
            throw tooLarge("which counts to " + (MOST_COUNTED - 1) + " at most; lower it");
        }
    }

    Solved solve(Function<DenseDay, Tallies> wanted) {
        int cap = queue.initialInSystem() + FIRST_CAP;
        double error = 1e-4;
        while (true) {
            DenseDay day = day(cap);
            Tallies tallies = wanted.apply(day);
            DenseSweeps series = new DenseSweeps(day, error, new SeriesExponential());
            DenseSweeps chosen = affordable(series, tallies);
            if (!day.isCutOff() && !day.hasLevels()) {
                return solve(chosen, tallies);
            }
            Evidence found = series.evidence();
            double probability = found.probability();
            // Until the cap has room for all who were counted, it may be what makes the counts impossible.
            if (!(probability >= RAREST) && (!day.isCutOff() || cap >= queue.initialInSystem() + FIRST_CAP + total)) {
                throw tooRare();
            } else if (!(probability >= RAREST) || found.beyond() > BEYOND * probability) {
                cap += cap / 2;
            } else if (day.hasLevels() && error > LEVELS * probability) {
                // A grid that misses the likely levels makes the counts look far rarer than they are.
                error = Math.max(LEVELS * probability / 2, 1e-20 * error);
            } else {
                return solve(chosen, tallies);
            }
        }
    }

    DenseDay day(int cap) {
        DenseDay day = new DenseDay(
                queue,
                counted,
                intervals,
                times,
                cap,
                tooLarge("whose matrices would not fit; lower it, or use fewer phases, periods or places in the line"));
        Map<PeriodMatrices, Double> lengths = new HashMap<>();
        day.pieces.forEach(piece -> lengths.merge(piece.matrices(), piece.length(), Double::sum));
        double jumps = lengths.entrySet().stream()
                .mapToDouble(period -> period.getKey().fastest() * period.getValue())
                .max()
                .orElseThrow();
        if (!(jumps <= STIFFEST)) {
            throw new SolveException("the dense reference would lose its accuracy: the fastest rate times its period's"
                    + " length is " + (float) jumps + ", above " + (int) STIFFEST);
        }
        return day;
    }

    private DenseSweeps affordable(DenseSweeps series, Tallies tallies) {
        DenseSweeps pade = series.with(new PadeExponential());
        double ofSeries = series.operations(tallies, OPERATIONS);
        double ofPade = pade.operations(tallies, OPERATIONS);
        double cells = Arrays.stream(times)
                .distinct()
                .map(time ->
                        series.day.pieces.get(series.day.pieceEndingAt(time)).cells())
                .sum();
        if (Math.min(ofSeries, ofPade) > OPERATIONS || cells * tallies.lanes > CELLS) {
            throw tooLarge("which would take too long; lower it, or use fewer moments, phases, periods or times");
        }
        return ofPade <= Math.max(ofSeries, CHEAP) ? pade : series;
    }

    Solved solve(DenseSweeps sweeps, Tallies tallies) {
        DenseDay day = sweeps.day;
        Map<Integer, double[]> sums = new HashMap<>();
        for (double time : times) {
            sums.computeIfAbsent(
                    day.pieceEndingAt(time),
                    n -> new double[tallies.lanes * day.pieces.get(n).cells()]);
        }
        Evidence evidence = sweeps.laws(tallies, sums);
        if (!(evidence.probability() >= RAREST)) {
            throw tooRare();
        }
        // Theorem 5's denominator equals p·q at every time. Each law's own sum cancels the rounding in it.
        sums.forEach((n, law) -> {
            double sum = Arrays.stream(law, 0, tallies.countsBalks() ? law.length : law.length / tallies.lanes)
                    .sum();
            Arrays.setAll(law, cell -> law[cell] / sum);
        });
        List<DenseLaw> series = new ArrayList<>();
        for (double time : times) {
            int n = day.pieceEndingAt(time);
            Piece piece = day.pieces.get(n);
            series.add(new DenseLaw(time, day, piece, tallies, Objects.requireNonNull(sums.get(n))));
        }
        boolean observed = intervals.stream().anyMatch(Tracked::observed);
        return new Solved(observed ? Math.log(evidence.probability()) : 0, evidence, List.copyOf(series));
    }

    private String key() {
        if (intervals.stream().noneMatch(Tracked::observed)) {
            return "horizon";
        }
        return intervals.size() > 1 ? "counts" : counted == Source.JOIN ? "joined" : "served";
    }

    private InvalidInputException tooLarge(String why) {
        String value = key().equals("horizon")
                ? Double.toString(queue.horizon())
                : (intervals.size() > 1 ? "a total of " : "") + total;
        return new InvalidInputException(key(), value + " is too large for the dense reference, " + why);
    }

    private SolveException tooRare() {
        return new SolveException("the dense reference cannot condition on "
                + (intervals.size() > 1 ? "these counts" : total + " " + key())
                + ": that cannot happen, or its probability is below 1e-250");
    }
}
