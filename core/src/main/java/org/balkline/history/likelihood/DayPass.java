package org.balkline.history.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.balkline.history.likelihood.CountedDay.Cell;
import org.balkline.history.likelihood.IntervalStep.Slopes;
import org.balkline.history.transfer.Transfers;
import org.balkline.history.transfer.Transfers.Transfer;
import org.balkline.levels.LevelRule;
import org.balkline.propagation.Vectors;

/** One day at given parameters: its runs at all the levels of demand that its counts leave likely. */
public final class DayPass {
    /**
     * What all the days of one pass over a history share.
     *
     * @param order the highest moment of the losses that will be asked for
     * @param shared whether all levels of a day take their lines from the likeliest, as {@link LevelRun#nearby} does
     * @param blind whether the counts are ignored
     */
    record Setup(
            Transfers transfers,
            Parameters at,
            Quadrature dayLevels,
            Quadrature intervalLevels,
            int order,
            boolean shared,
            boolean blind,
            Runnable checkStop) {}

    /** Even at a level that hardly matters, an interval's own level is followed this far below its peak, which keeps 99.8% of it. */
    private static final double LEAST_DEPTH = 5;

    final CountedDay day;
    final Setup setup;
    final LevelRule levels;

    /** Those that matter given all the counts, with their weights and backward passes. */
    final List<LevelRun> runs = new ArrayList<>();

    private final List<LevelRun> tried = new ArrayList<>();
    private final List<NodeRow<Transfer>> transfers = new ArrayList<>();
    private final LevelRule[] intervalLevels;
    private final double[] intervalDepths;
    private final double depth;
    private final double logLikelihood;
    private double peak = Double.NEGATIVE_INFINITY;

    DayPass(CountedDay day, Setup setup) {
        this.day = day;
        this.setup = setup;
        int size = day.cells.size();
        intervalLevels = new LevelRule[size];
        intervalDepths = new double[size];
        double information = 0;
        double finestGap = 0;
        double counted = 0;
        double expected = 0;
        for (int i = 0; i < size; i++) {
            Cell cell = day.cells.get(i);
            int count = count(i);
            transfers.add(new NodeRow<>(
                    node -> setup.transfers().at(cell.model(), node, count, setup.order(), setup.checkStop())));
            // Without a count the integrand varies only as the matrices do, over a few nodes of their grid.
            double own = count >= 0 ? count + 1 : Math.pow(2.5 * cell.model().spacing(), -2);
            intervalLevels[i] = setup.intervalLevels().nodes(own);
            intervalDepths[i] = setup.intervalLevels().depth(own);
            double onTheDay = 1 / (setup.at().intervalVariance() + 1 / own);
            if (count >= 0) {
                information += onTheDay;
                counted += count;
                expected += Math.exp(cell.logRate(setup.at())) * cell.model().length;
            } else {
                finestGap = Math.max(finestGap, onTheDay);
            }
        }
        levels = setup.dayLevels().nodes(information + finestGap);
        depth = setup.dayLevels().depth(information + finestGap);

        boolean remembered = !setup.blind() && !Double.isNaN(day.likeliestLevel);
        int first = levels.nearest(remembered ? day.likeliestLevel : levels.likeliest(counted, expected));
        int best = walkFrom(first);
        if (setup.shared() && Math.abs(best - first) > 1) {
            tried.clear();
            peak = Double.NEGATIVE_INFINITY;
            best = walkFrom(best);
        }
        if (!setup.blind() && setup.at().dayVariance() > 0) {
            day.likeliestLevel = levels.logLevel(best);
        }
        logLikelihood = logPrefix(size);
        tried.stream().filter(run -> run.logTotal() > peak - depth).forEach(runs::add);
        double kept = runs.stream()
                .mapToDouble(run -> Math.exp(run.logTotal() - peak))
                .sum();
        for (LevelRun run : runs) {
            run.weight = Math.exp(run.logTotal() - peak) / kept;
            run.runBackward();
        }
    }

    /** Runs all the levels that matter, and returns the likeliest. */
    private int walkFrom(int first) {
        levels.walk(first, depth, node -> {
            LevelRun run = run(node, day.cells.size(), true);
            peak = Math.max(peak, run.logTotal());
            return run.logTotal();
        });
        return Collections.max(tried, Comparator.comparingDouble(LevelRun::logTotal)).node;
    }

    private int count(int interval) {
        return setup.blind() ? Transfers.GAP : day.cells.get(interval).count();
    }

    private LevelRun run(int node, int intervals, boolean forPosterior) {
        setup.checkStop().run();
        double slack = 0;
        if (forPosterior && !tried.isEmpty()) {
            // A level is about as far below the peak as its neighbour was, and needs that much less care.
            slack = tried.stream()
                    .filter(run -> Math.abs(run.node - node) == 1)
                    .mapToDouble(run -> peak - run.logTotal())
                    .min()
                    .orElse(0);
        }
        double spared = setup.order() > 1 && !setup.blind() ? 0 : slack;
        double logLevel = levels.logLevel(node);
        LevelRun run = setup.shared() && forPosterior && !tried.isEmpty()
                ? tried.get(0)
                        .nearby(
                                node,
                                levels.logWeight(node),
                                (interval, nodes) -> cross(interval, nodes, logLevel, spared))
                : LevelRun.exact(
                        day,
                        node,
                        levels.logWeight(node),
                        intervals,
                        (interval, start) ->
                                cross(interval, new RateNodes(transfers.get(interval), start), logLevel, spared));
        tried.add(run);
        return run;
    }

    private IntervalStep cross(int interval, RateNodes nodes, double logFactor, double slack) {
        Cell cell = day.cells.get(interval);
        LevelRule own = intervalLevels[interval];
        double logRate = cell.logRate(setup.at()) + logFactor;
        int count = count(interval);
        int guess = count < 0 ? 0 : own.nearest(own.likeliest(count, Math.exp(logRate) * cell.model().length));
        double followed = Math.max(intervalDepths[interval] - slack, LEAST_DEPTH);
        return new IntervalStep(cell.model(), nodes, logRate, own, guess, followed);
    }

    /** The logarithm of the chance of all the day's counts. It is −∞ if they cannot happen. */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** For each interval, the logarithm of the chance of its count given the earlier ones. NaN after one of −∞. */
    public double[] logChances() {
        int size = day.cells.size();
        // The first counts leave more levels likely than all of them do.
        for (int direction = -1; direction <= 1; direction += 2) {
            int sign = direction;
            LevelRun edge = tried.stream()
                    .max((a, b) -> sign * Integer.compare(a.node, b.node))
                    .orElseThrow();
            for (int needed = stillMatters(edge);
                    needed > 0 && edge.node != (sign < 0 ? levels.lowest : levels.highest);
                    needed = stillMatters(edge)) {
                edge = run(edge.node + sign, needed, false);
            }
        }
        double[] chances = new double[size];
        Arrays.setAll(chances, i -> (i + 1 == size ? logLikelihood : logPrefix(i + 1)) - (i == 0 ? 0 : logPrefix(i)));
        return chances;
    }

    /** The most counts, short of all, after which a run's level is still likely. */
    private int stillMatters(LevelRun run) {
        int counts = day.cells.size() - 1;
        while (counts > 0 && !(run.logPrefix(counts) > highestPrefix(counts) - depth)) {
            counts--;
        }
        return counts;
    }

    private double highestPrefix(int counts) {
        double highest = Double.NEGATIVE_INFINITY;
        for (LevelRun run : tried) {
            highest = Math.max(highest, run.logPrefix(counts));
        }
        return highest;
    }

    private double logPrefix(int counts) {
        double highest = highestPrefix(counts);
        double total = 0;
        for (LevelRun run : tried) {
            total += Math.exp(run.logPrefix(counts) - highest);
        }
        return highest == Double.NEGATIVE_INFINITY ? highest : highest + Math.log(total);
    }

    /** The mean of the day's level, given its counts. */
    public double meanLevel() {
        return mean(run -> Math.exp(levels.logLevel(run.node)));
    }

    /** The mean of the day's level times an interval's own. */
    public double meanLevel(int interval) {
        return mean(run ->
                Math.exp(levels.logLevel(run.node)) * run.steps.get(interval).meanLevel());
    }

    /** The derivative of the log-likelihood by a further variance in an interval's rate, as a share of its square. */
    public double spreadScore(int interval) {
        return mean(run -> {
            Slopes own = run.slopes.get(interval);
            return (own.rateRate() + own.byRate() * (own.byRate() - 1)) / 2;
        });
    }

    /** Minus the second derivative of the log-likelihood by the logarithm of an interval's rate, given the day's level. */
    public double information(int interval) {
        return -mean(run -> run.slopes.get(interval).rateRate());
    }

    /** The chance that an interval ends in this state or a later one. */
    public double chanceOfEnding(int interval, int firstState) {
        return mean(run -> {
            IntervalStep step = run.steps.get(interval);
            double[] last = Arrays.copyOfRange(step.end(), firstState, step.end().length);
            return Vectors.dot(step.nodes.later, firstState, last);
        });
    }

    /** How much the logarithm of the day's likelihood would change if that of one interval's rate rose by a step. */
    public double changeOnRaising(int interval, double step) {
        return Math.log(mean(run -> {
            IntervalStep own = run.steps.get(interval);
            IntervalStep raised = cross(interval, own.nodes, levels.logLevel(run.node) + step, 0);
            return Math.exp(raised.logChanceWithLater() - own.logChanceWithLater());
        }));
    }

    double mean(ToDoubleFunction<LevelRun> value) {
        double mean = 0;
        for (LevelRun run : runs) {
            mean += run.weight * value.applyAsDouble(run);
        }
        return mean;
    }
}
