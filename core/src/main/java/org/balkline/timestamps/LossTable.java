package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Rate;
import org.balkline.history.likelihood.CountMixture;
import org.balkline.optimizer.Information;

/**
 * The losses and the demand under a {@link Reading}. A variance has three parts: chance at known rates, the doubt in the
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
    private final double[] rate;

    /** The mean of each of the profiles' rates. */
    private final double[] profileRate;

    LossTable(Reading reading) {
        explanations = reading.explanations();
        unbounded = reading.unbounded();
        levels = reading.likeliest().levels;
        pooling = levels.pooling;
        cells = pooling.cells;
        covariance = reading.likeliest().covariance();
        lost = new double[cells.size()];
        slope = new double[cells.size()];
        noise = new double[cells.size()];
        rate = new double[cells.size()];
        profileRate = new double[pooling.rates];
        for (Explanation each : explanations) {
            for (int cell = 0; cell < lost.length; cell++) {
                lost[cell] += each.weight() * each.lost()[cell];
                slope[cell] += each.weight() * each.slope()[cell];
                noise[cell] += each.weight() * each.noise()[cell];
                rate[cell] += each.weight() * each.levels().rate[cell];
            }
            Arrays.setAll(profileRate, i -> profileRate[i] + each.weight() * rateOf(each.levels(), i));
        }
    }

    private static double rateOf(Levels levels, int number) {
        return CoxLikelihood.isClosed(levels.logRates[number]) ? 0 : Math.exp(levels.logRates[number]);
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

    /** The customers whom an interval's open time brings on the mean day of its profile. */
    double usualArrivals(int day, int interval) {
        double arrivals = 0;
        for (int cell = firstCell(day, interval); cell < firstCell(day, interval + 1); cell++) {
            arrivals += profileRate[pooling.rate[cell]] * cells.open[cell];
        }
        return arrivals;
    }

    /** The same at the levels that this day shows. */
    double arrivals(int day, int interval) {
        double arrivals = 0;
        for (int cell = firstCell(day, interval); cell < firstCell(day, interval + 1); cell++) {
            arrivals += rate[cell] * cells.open[cell];
        }
        return arrivals;
    }

    double openTime(int day, int interval) {
        return sum(cells.open, firstCell(day, interval), firstCell(day, interval + 1));
    }

    /** The usual arrivals, less the share that this day lost. */
    double expectedCount(int day, int interval) {
        double arrivals = arrivals(day, interval);
        double gone = sum(lost, firstCell(day, interval), firstCell(day, interval + 1));
        return arrivals > 0 ? usualArrivals(day, interval) * Math.max(1 - gone / arrivals, 0) : 0;
    }

    double dayLevel(int day) {
        return explanations.stream()
                .mapToDouble(each -> each.weight() * Math.exp(each.levels().dayLevel[day]))
                .sum();
    }

    /** It takes the customers served, by day and interval. */
    List<Rate> rates(int[][] counts) {
        int[] days = new int[cells.slots.size()];
        double[] served = new double[days.length];
        double[] expected = new double[days.length];
        double[] open = new double[days.length];
        for (int day = 0; day < counts.length; day++) {
            for (int interval = 0; interval < counts[day].length; interval++) {
                int slot = cells.slot[firstCell(day, interval)];
                open[slot] += openTime(day, interval);
                if (openTime(day, interval) > 0) {
                    days[slot]++;
                    served[slot] += counts[day][interval];
                    expected[slot] += expectedCount(day, interval);
                }
            }
        }
        List<Rate> rates = new ArrayList<>();
        int each = pooling.ratesInSlot();
        for (int slot = 0; slot < days.length; slot++) {
            Cells.Slot own = cells.slots.get(slot);
            double mean = sum(profileRate, slot * each, (slot + 1) * each) / each;
            double factor = Math.exp(Mixture.Z95 * relativeError(slot * each, (slot + 1) * each));
            // Where nobody came, a mean of 3 would have brought somebody 19 times in 20.
            double highest = mean > 0 || open[slot] == 0 ? mean * factor : -Math.log(0.05) / open[slot];
            rates.add(new Rate(
                    cells.profiles.get(own.profile()),
                    own.from(),
                    own.until(),
                    unbounded.contains(slot) ? OptionalDouble.empty() : OptionalDouble.of(mean),
                    mean / factor,
                    unbounded.contains(slot) ? Double.POSITIVE_INFINITY : highest,
                    days[slot],
                    served[slot] / days[slot],
                    expected[slot] / days[slot]));
        }
        return rates;
    }

    /** That of the sum of all the rates. */
    double demandError() {
        return relativeError(0, pooling.rates);
    }

    private double relativeError(int from, int until) {
        double[] byRate = new double[pooling.rates];
        System.arraycopy(profileRate, from, byRate, from, until - from);
        double within = covariance.variance(byRate);
        Mixture mixture = new Mixture();
        for (Explanation each : explanations) {
            double sum = 0;
            for (int number = from; number < until; number++) {
                sum += rateOf(each.levels(), number);
            }
            mixture.add(each.weight(), sum, within);
        }
        return mixture.mean() > 0 ? Math.sqrt(mixture.variance()) / mixture.mean() : 0;
    }

    double demandCv() {
        return cv(levels.spread.ofDays());
    }

    /** An interval that holds several levels varies less than each. */
    double intervalCv() {
        return cv(levels.spread.ofRuns() * Math.min((double) pooling.levelSpan / cells.parts, 1));
    }

    private static double cv(double variance) {
        return variance < 100 * Spread.LEAST ? 0 : Math.sqrt(variance);
    }
}
