package org.balkline.timestamps;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.balkline.Learnt.Deterrent;

/**
 * The share kept in each state of a forecast, from the customers who were served. One who met a deterrent at which a share S
 * stays stands for 1/S arrivals, as in Horvitz and Thompson's estimator. So a state keeps the harmonic mean of its
 * customers' S, whatever the order of service was, and however poor the forecast.
 */
final class InverseWeighting {
    /** Each state has this much of a customer who met just what was forecast, which decides where nobody was served. */
    private static final double PRIOR_WEIGHT = 0.3;

    /** Nobody stands for more than this many times the arrivals that the forecast implies, so one odd record cannot. */
    private static final double MOST_WEIGHT = 10;

    /** Waits share bins that are 6% wide, from a fiftieth of the usual wait. */
    private static final int BINS = 256;

    /** The mean deterrent among those who met any, and the largest. */
    final double usual;

    final double most;

    final Deterrent deterrent;
    final Exposure exposure;

    private final Timeline timeline;
    private final int kind;
    private final int[] binOf;
    private final double[] binCount = new double[BINS];
    private final double[] binValue = new double[BINS];
    private final double[] forecast;

    /** For each state, the bins in which it has customers, and how many. */
    private final int[][] bins;

    private final double[][] counts;

    InverseWeighting(Timeline timeline, Deterrent deterrent, Deterrent forecastOf, double unit) {
        this.timeline = timeline;
        this.deterrent = deterrent;
        kind = Timeline.DETERRENTS.indexOf(forecastOf);
        int own = Timeline.DETERRENTS.indexOf(deterrent);
        exposure = timeline.exposures[kind];
        double[] met = timeline.met[own];
        // A few customers who met the unit keep it steady where few met any.
        usual = (Arrays.stream(met).sum() + 5 * unit)
                / (double) (Arrays.stream(met).filter(x -> x > 0).count() + 5);
        most = Arrays.stream(met).max().orElse(0);
        int states = exposure.inState.length;
        double[][] table = new double[states][BINS];
        binOf = new int[met.length];
        for (int customer = 0; customer < met.length; customer++) {
            if (timeline.cell[customer] >= 0) {
                binOf[customer] = bin(met[customer]);
                table[timeline.state[kind][customer]][binOf[customer]]++;
                binCount[binOf[customer]]++;
                binValue[binOf[customer]] += met[customer];
            }
        }
        Arrays.setAll(binValue, bin -> binValue[bin] / Math.max(binCount[bin], 1));
        forecast = new double[states];
        Arrays.setAll(forecast, state -> timeline.forecast(own, kind, state));
        bins = new int[states][];
        counts = new double[states][];
        for (int state = 0; state < states; state++) {
            double[] row = table[state];
            bins[state] = IntStream.range(0, BINS).filter(bin -> row[bin] > 0).toArray();
            counts[state] =
                    Arrays.stream(bins[state]).mapToDouble(bin -> row[bin]).toArray();
        }
    }

    private int bin(double x) {
        if (deterrent != Deterrent.WAIT || x == 0) {
            return Timeline.stateOfCount(x);
        }
        return (int) Math.max(1, Math.min(BINS - 1, 1 + Math.log(50 * x / usual) / 0.06));
    }

    Thinning thinning(SurvivalCurve curve) {
        List<Thinning.Prior> priors = curve.priors();
        return new Thinning() {
            @Override
            public List<Prior> priors() {
                return priors;
            }

            @Override
            public double[] kept(double[] values) {
                return keptBy(x -> curve.staying(values, x));
            }
        };
    }

    private double[] weights(DoubleUnaryOperator staying, double[] at) {
        double[] weights = new double[at.length];
        Arrays.setAll(weights, i -> 1 / staying.applyAsDouble(at[i]));
        return weights;
    }

    double[] keptBy(DoubleUnaryOperator staying) {
        double[] weights = weights(staying, binValue);
        double[] foreseen = weights(staying, forecast);
        double[] kept = new double[forecast.length];
        for (int state = 0; state < kept.length; state++) {
            double arrivals = PRIOR_WEIGHT * foreseen[state];
            for (int i = 0; i < bins[state].length; i++) {
                arrivals += counts[state][i] * Math.min(weights[bins[state][i]], MOST_WEIGHT * foreseen[state]);
            }
            kept[state] = (exposure.inState[state] + PRIOR_WEIGHT) / arrivals;
        }
        return kept;
    }

    /**
     * Corrects each cell for how its customers fared against others with the same forecast.
     *
     * @param of the exposure, or one whose times are weighted
     * @param doubt receives, for each cell, the variance that the correction gives to its loss
     * @return for each cell, the time in which an arrival would have come to be served
     */
    double[] keptTime(DoubleUnaryOperator staying, Exposure of, double[] doubt) {
        double[] kept = keptBy(staying);
        double[] weights = weights(staying, binValue);
        double[] foreseen = weights(staying, forecast);
        double[] excess = new double[doubt.length];
        for (int customer = 0; customer < binOf.length; customer++) {
            int cell = timeline.cell[customer];
            if (cell >= 0) {
                int state = timeline.state[kind][customer];
                double surprise = kept[state] * Math.min(weights[binOf[customer]], MOST_WEIGHT * foreseen[state]) - 1;
                excess[cell] += surprise;
                doubt[cell] += surprise * surprise;
            }
        }
        double[] time = of.weighted(kept);
        Arrays.setAll(time, cell -> time[cell] / (1 + excess[cell] / (exposure.inCell[cell] + 1)));
        return time;
    }

    /**
     * The mean of the exponential patience that would lose as many of the same arrivals, who came at these rates by cell. One
     * more customer, who meets the usual wait, keeps it defined where nobody waited.
     */
    double equalPatience(DoubleUnaryOperator staying, double[] rates) {
        double[] offered = exposure.byState(rates);
        double served = served(staying, offered);
        double low = usual * 1e-4;
        double high = usual * 1e6;
        while (high > low * (1 + 1e-4)) {
            double middle = Math.sqrt(low * high);
            boolean losesMore =
                    served(wait -> Math.max(Math.exp(-wait / middle), SurvivalCurve.LEAST), offered) < served;
            low = losesMore ? middle : low;
            high = losesMore ? high : middle;
        }
        return low;
    }

    private double served(DoubleUnaryOperator staying, double[] offered) {
        double[] kept = keptBy(staying);
        return staying.applyAsDouble(usual)
                + IntStream.range(0, kept.length)
                        .mapToDouble(state -> offered[state] * kept[state])
                        .sum();
    }

    /** The deterrent that all but this share of the served customers stayed under. */
    double exceededBy(double share) {
        double above = share * Arrays.stream(binCount).sum();
        int bin = BINS - 1;
        for (double seen = binCount[bin]; bin > 0 && seen <= above; seen += binCount[bin]) {
            bin--;
        }
        return Math.max(binValue[bin], usual);
    }
}
