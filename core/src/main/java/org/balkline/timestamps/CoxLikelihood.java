package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.optimizer.Evaluation;
import org.balkline.optimizer.FittedValue;
import org.balkline.optimizer.Objective;
import org.balkline.optimizer.ParameterSpace;
import org.balkline.optimizer.ParameterSpace.Block;
import org.balkline.runtime.Progress;
import org.balkline.timestamps.Thinning.Prior;

/**
 * The likelihood of the served customers' arrivals as a Cox process. Their rate is the profile's, times the day's gamma
 * level, times that of a run of cells, times the share that is kept in the present state. A run's level is integrated out
 * exactly. A day's level is set to its likeliest value, which leaves a Schur complement in the information.
 */
final class CoxLikelihood implements Objective {
    /** Stands for the logarithm of a rate at which nobody ever came. */
    private static final double NEVER = -200;

    /** The step of the central differences of the shares kept, which are cheap and smooth. */
    private static final double STEP = 1e-4;

    /** No rate is further than e to this power from the pace at which customers were served. */
    private static final double FARTHEST = 7;

    final ParameterSpace space = new ParameterSpace();
    final Block rates;
    final Block curve;

    private final Pooling pooling;
    private final Exposure exposure;
    private final Thinning thinning;
    private final Spread spread;

    CoxLikelihood(Pooling pooling, Exposure exposure, Thinning thinning, Spread spread) {
        this.pooling = pooling;
        this.exposure = exposure;
        this.thinning = thinning;
        this.spread = spread;
        List<FittedValue> shape =
                thinning.priors().stream().map(Prior::parameter).toList();
        double[] time = exposure.weighted(
                thinning.kept(shape.stream().mapToDouble(FittedValue::start).toArray()));
        double[] counts = new double[pooling.rates];
        double[] times = new double[pooling.rates];
        for (int cell = 0; cell < time.length; cell++) {
            counts[pooling.rate[cell]] += exposure.inCell[cell];
            times[pooling.rate[cell]] += time[cell];
        }
        List<FittedValue> logRates = new ArrayList<>();
        for (int rate = 0; rate < pooling.rates; rate++) {
            double start = Math.log(counts[rate] / times[rate]);
            FittedValue parameter = Double.isFinite(start) && rate < pooling.rates - 1
                    ? FittedValue.between(start, start - FARTHEST, start + FARTHEST)
                    : FittedValue.fixed(NEVER);
            logRates.add(parameter.inGroup(pooling.group[rate]));
        }
        rates = space.add("rates", logRates);
        curve = space.add("deterrence", shape);
    }

    static boolean isClosed(double logRate) {
        return logRate == NEVER;
    }

    @Override
    public Evaluation evaluate(double[] at, Progress progress) {
        Progress.checkInterrupt();
        double[] values = curve.of(at);
        double[] kept = thinning.kept(values);
        double[][] slopes = new double[values.length][];
        double[][] timeSlopes = new double[values.length][];
        for (int k = 0; k < values.length; k++) {
            slopes[k] = slope(values, k);
            timeSlopes[k] = exposure.weighted(slopes[k]);
        }
        Levels levels = new Levels(pooling, spread, rates.of(at), exposure.inCell, exposure.weighted(kept));
        Evaluation sum = new Evaluation(space, at);
        for (int day = 0; day < pooling.cells.days(); day++) {
            sum.add(levels.logChance(day));
            addDay(day, levels, timeSlopes, sum);
        }
        addStates(levels, kept, slopes, sum);
        for (int k = 0; k < values.length; k++) {
            Prior prior = thinning.priors().get(k);
            double distance = (values[k] - prior.mean()) / prior.deviation();
            sum.add(-distance * distance / 2);
            sum.gradient[curve.index(k)] -= distance / prior.deviation();
            sum.information.add(curve.index(k), curve.index(k), Math.pow(prior.deviation(), -2));
        }
        return sum;
    }

    private double[] slope(double[] values, int index) {
        double[] moved = values.clone();
        moved[index] = values[index] + STEP;
        double[] above = thinning.kept(moved);
        moved[index] = values[index] - STEP;
        double[] below = thinning.kept(moved);
        double[] slope = new double[above.length];
        Arrays.setAll(slope, state -> (above[state] - below[state]) / (2 * STEP));
        return slope;
    }

    /** The terms of the customers who came in each state, against those who were expected. */
    private void addStates(Levels levels, double[] kept, double[][] slopes, Evaluation sum) {
        double[] offered = exposure.byState(levels.rate);
        for (int state = 0; state < kept.length; state++) {
            sum.add(exposure.inState[state] * Math.log(kept[state]));
            for (int k = 0; k < slopes.length; k++) {
                sum.gradient[curve.index(k)] +=
                        (exposure.inState[state] / kept[state] - offered[state]) * slopes[k][state];
                for (int j = 0; j <= k; j++) {
                    sum.information.add(
                            curve.index(k),
                            curve.index(j),
                            offered[state] * slopes[k][state] * slopes[j][state] / kept[state]);
                }
            }
        }
    }

    /** The information of the cells' counts, less what the levels of the runs and of the day take up. */
    private void addDay(int day, Levels levels, double[][] timeSlopes, Evaluation sum) {
        Cells cells = pooling.cells;
        Tie ofDay = new Tie(cells.first[day + 1] - cells.first[day]);
        Tie ofRun = new Tie(pooling.levelSpan);
        for (int first = cells.first[day]; first < cells.first[day + 1]; first += pooling.levelSpan) {
            ofRun.clear();
            double free = levels.priorShare[first];
            for (int cell = first; cell < pooling.levelEnd(day, first); cell++) {
                if (isClosed(levels.logRates[pooling.rate[cell]])) {
                    continue;
                }
                int rate = rates.index(pooling.rate[cell]);
                double expected = levels.expected(cell);
                sum.gradient[rate] += exposure.inCell[cell] - expected;
                sum.information.add(rate, rate, expected);
                ofRun.addRate(rate, expected);
                ofDay.addRate(rate, free * expected);
                for (int k = 0; k < timeSlopes.length; k++) {
                    double slope = levels.rate[cell] * timeSlopes[k][cell];
                    sum.information.add(curve.index(k), rate, slope);
                    ofRun.byCurve[k] += slope;
                    ofDay.byCurve[k] += free * slope;
                }
            }
            ofRun.takeFrom(sum, levels.shape[first]);
        }
        ofDay.takeFrom(sum, levels.dayPrecision[day]);
    }

    /** The second derivatives between one level and the parameters. */
    private final class Tie {
        final double[] byCurve = new double[curve.size()];
        private final int[] index;
        private final double[] byRate;
        private int size;

        Tie(int cells) {
            index = new int[cells + byCurve.length];
            byRate = new double[index.length];
        }

        void clear() {
            size = 0;
            Arrays.fill(byCurve, 0);
        }

        void addRate(int rate, double value) {
            if (size == 0 || index[size - 1] != rate) {
                index[size] = rate;
                byRate[size++] = 0;
            }
            byRate[size - 1] += value;
        }

        void takeFrom(Evaluation sum, double precision) {
            for (int k = 0; k < byCurve.length; k++) {
                addRate(curve.index(k), byCurve[k]);
            }
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    sum.information.add(index[i], index[j], -byRate[i] * byRate[j] / precision);
                }
            }
        }
    }
}
