package org.balkline.timestamps;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.balkline.HistoryFit.Loss;
import org.balkline.history.likelihood.CountMixture;
import org.balkline.optimizer.Information;

/**
 * The losses under a {@link Reading}. A variance has three parts: chance at known rates, the doubt in the
 * levels and rates by the delta method, and the spread between the explanations.
 */
final class LossTable {
    private final Cells cells;
    private final List<Explanation> explanations;
    private final Set<Integer> unbounded;
    private final Levels levels;
    private final Pooling pooling;
    private final Information.Factor covariance;

    /** Means over the explanations, by cell. */
    private final double[] lost;

    private final double[] slope;
    private final double[] noise;

    LossTable(Reading reading) {
        explanations = reading.explanations();
        unbounded = reading.unbounded();
        levels = reading.likeliest().levels;
        pooling = levels.pooling;
        cells = pooling.cells;
        covariance = reading.likeliest().covariance();
        lost = reading.mean(Explanation::lost);
        slope = reading.mean(Explanation::slope);
        noise = reading.mean(Explanation::noise);
    }

    private int firstCell(int day, int interval) {
        return cells.first[day] + interval * cells.parts;
    }

    /** The mean lost, by day and interval. */
    double[][] means() {
        double[][] means = new double[cells.days()][];
        Arrays.setAll(means, day -> new double[cells.log.days().get(day).intervals()]);
        for (int day = 0; day < means.length; day++) {
            for (int cell = cells.first[day]; cell < cells.first[day + 1]; cell++) {
                means[day][(cell - cells.first[day]) / cells.parts] += lost[cell];
            }
        }
        return means;
    }

    Loss ofInterval(int day, int interval) {
        return loss(day, day + 1, firstCell(day, interval), firstCell(day, interval + 1));
    }

    Loss ofDay(int day) {
        return loss(day, day + 1, cells.first[day], cells.first[day + 1]);
    }

    Loss total() {
        return loss(0, cells.days(), 0, cells.size());
    }

    private Loss loss(int firstDay, int endDay, int from, int until) {
        double[] byRate = new double[pooling.rates];
        double within = sum(noise, from, until);
        for (int day = firstDay; day < endDay; day++) {
            within += ofLevels(day, Math.max(from, cells.first[day]), Math.min(until, cells.first[day + 1]), byRate);
        }
        within += covariance.variance(byRate);
        Mixture mixture = new Mixture();
        for (Explanation each : explanations) {
            mixture.add(each.weight(), sum(each.lost(), from, until), within);
        }
        double mean = mixture.mean();
        CountMixture law = new CountMixture();
        law.add(1, mean, mixture.variance() + mean * mean);
        long[] ends = law.quantiles(0, 0.05, 0.95);
        return new Loss(
                mean,
                Math.sqrt(mixture.variance()),
                ends[0],
                ends[1],
                IntStream.range(from, until)
                        .anyMatch(cell -> cells.open[cell] > 0 && unbounded.contains(cells.slot[cell])));
    }

    /**
     * The variance that one day's levels give to the loss of some of its cells.
     *
     * @param byRate gains the loss's derivatives by the logarithms of the rates, as the levels follow them
     */
    private double ofLevels(int day, int from, int until, double[] byRate) {
        double variance = 0;
        double byDay = 0;
        for (int run = cells.first[day]; run < cells.first[day + 1]; run += pooling.levelSpan) {
            double byRun = sum(slope, Math.max(run, from), Math.min(pooling.levelEnd(day, run), until));
            variance += byRun * byRun / levels.shape[run];
            byDay += byRun * levels.priorShare[run];
            for (int cell = run; byRun != 0 && cell < pooling.levelEnd(day, run); cell++) {
                double own = cell >= from && cell < until ? slope[cell] : 0;
                byRate[pooling.rate[cell]] += own - byRun * levels.expected(cell) / levels.shape[run];
            }
        }
        for (int cell = cells.first[day]; cell < cells.first[day + 1]; cell++) {
            byRate[pooling.rate[cell]] -=
                    byDay * levels.priorShare[cell] * levels.expected(cell) / levels.dayPrecision[day];
        }
        return variance + byDay * byDay / levels.dayPrecision[day];
    }

    private static double sum(double[] values, int from, int until) {
        double sum = 0;
        for (int i = from; i < until; i++) {
            sum += values[i];
        }
        return sum;
    }
}
