package org.balkline.timestamps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.balkline.HistoryFit.Rate;
import org.balkline.Learnt.Value;
import org.balkline.optimizer.Information;

/** The demand under a {@link Reading}, fitted once more so that each interval of each profile has a rate of its own. */
final class RateTable {
    final Value demandCv;

    /** That of a whole interval, which varies less than each of the runs that it holds. */
    final Value intervalCv;

    private final Cells cells;
    private final Reading reading;
    private final Levels levels;
    private final Information.Factor covariance;

    /** By cell, the mean over the explanations of the rate on that day. */
    private final double[] rate;

    /** By slot, the cells that it has on all days. */
    private final List<List<Integer>> cellsOf = new ArrayList<>();

    RateTable(Reading reading) {
        this.reading = reading;
        Levels likeliest = reading.likeliest().levels;
        cells = likeliest.pooling.cells;
        rate = reading.mean(each -> each.levels().rate);
        // The explanations' mean rates differ a little from the likeliest one's, and the times take that up.
        double[] time = new double[rate.length];
        Arrays.setAll(time, cell -> likeliest.time[cell] * likeliest.rate[cell] / rate[cell]);
        CoxFit fit = CoxFit.best(cells, likeliest.counts, time, likeliest.spread, true);
        levels = fit.levels;
        covariance = fit.covariance();
        Spread spread = levels.spread;
        demandCv = Spread.cv(spread.ofDays(), spread.daysStated(), levels::restrictedByDays, 1);
        intervalCv = Spread.cv(
                spread.ofRuns(),
                spread.runsStated(),
                levels::restrictedByRuns,
                Math.min((double) levels.pooling.levelSpan / cells.parts, 1));
        cells.slots.forEach(unused -> cellsOf.add(new ArrayList<>()));
        IntStream.range(0, cells.size())
                .forEach(cell -> cellsOf.get(cells.slot[cell]).add(cell));
    }

    private double usualRate(int cell) {
        double logRate = levels.logRates[levels.pooling.rate[cell]];
        return CoxLikelihood.isClosed(logRate) ? 0 : Math.exp(logRate);
    }

    /** The customers whom an interval's open time brings on the mean day of its profile. */
    double usualArrivals(int day, int interval) {
        return cells.of(day, interval)
                .mapToDouble(cell -> usualRate(cell) * cells.open[cell])
                .sum();
    }

    /** The same at the levels that this day shows. */
    double arrivals(int day, int interval) {
        return cells.of(day, interval)
                .mapToDouble(cell -> rate[cell] * cells.open[cell])
                .sum();
    }

    double dayLevel(int day) {
        return Math.exp(levels.dayLevel[day]);
    }

    /** It takes the customers served, and those expected, by day and interval. */
    List<Rate> rates(int[][] counts, double[][] expected) {
        int[] days = new int[cells.slots.size()];
        double[] allCounts = new double[days.length];
        double[] allExpected = new double[days.length];
        for (int day = 0; day < counts.length; day++) {
            for (int interval = 0; interval < counts[day].length; interval++) {
                int slot = cells.slot[cells.first[day] + interval * cells.parts];
                if (cells.openTime(day, interval) > 0) {
                    days[slot]++;
                    allCounts[slot] += counts[day][interval];
                    allExpected[slot] += expected[day][interval];
                }
            }
        }
        List<Rate> rates = new ArrayList<>();
        for (int slot = 0; slot < days.length; slot++) {
            Cells.Slot own = cells.slots.get(slot);
            List<Integer> members = cellsOf.get(slot);
            double open = members.stream().mapToDouble(cell -> cells.open[cell]).sum();
            double mean = open == 0
                    ? 0
                    : members.stream()
                                    .mapToDouble(cell -> usualRate(cell) * cells.open[cell])
                                    .sum()
                            / open;
            double factor = Math.exp(Mixture.Z95 * relativeError(members));
            // Where nobody came, a mean of 3 would have brought somebody 19 times in 20.
            double highest = mean > 0 || open == 0 ? mean * factor : -Math.log(0.05) / open;
            boolean unbounded = reading.unbounded().contains(slot);
            rates.add(new Rate(
                    cells.profiles.get(own.profile()),
                    own.from(),
                    own.until(),
                    unbounded ? OptionalDouble.empty() : OptionalDouble.of(mean),
                    mean / factor,
                    unbounded ? Double.POSITIVE_INFINITY : highest,
                    days[slot],
                    allCounts[slot] / days[slot],
                    allExpected[slot] / days[slot]));
        }
        return rates;
    }

    /** That of all the demand together. */
    double demandError() {
        return relativeError(IntStream.range(0, cells.size()).boxed().toList());
    }

    /** The doubt in the usual arrivals of some cells: within the fit, and between the explanations. */
    private double relativeError(List<Integer> members) {
        double[] byRate = new double[levels.pooling.rates];
        members.forEach(cell -> byRate[levels.pooling.rate[cell]] += usualRate(cell) * cells.open[cell]);
        double usual = Arrays.stream(byRate).sum();
        if (usual == 0) {
            return 0;
        }
        Mixture between = new Mixture();
        for (Explanation each : reading.explanations()) {
            double arrivals = members.stream()
                    .mapToDouble(cell -> each.levels().rate[cell] * cells.open[cell])
                    .sum();
            between.add(each.weight(), Math.log(arrivals), 0);
        }
        return Math.sqrt(covariance.variance(byRate) / (usual * usual) + between.variance());
    }
}
