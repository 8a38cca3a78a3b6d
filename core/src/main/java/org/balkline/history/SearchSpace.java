package org.balkline.history;

import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.balkline.history.Layout.Seen;
import org.balkline.history.likelihood.Likelihood.Evaluation;
import org.balkline.history.likelihood.Parameters;

/**
 * Which parameters are fitted, within what bounds, and on what scale. A variance v is searched as log(v + c), where c is
 * about the variance that counting adds to it. The likelihood is nearly quadratic in that, and v = 0 is not far off.
 */
final class SearchSpace {
    /** A variance that is fitted at this bound is reported as 0. */
    private static final double LEAST_VARIANCE = 1e-4;

    static final double MOST_VARIANCE = 4;

    /** The lowest rate that is tried brings this many customers on all its days together. */
    static final double FEWEST_ARRIVALS = 1e-3;

    private static final double FIRST_VARIANCE = 0.03;

    final boolean[] free;
    final double[] lowest;
    final double[] highest;

    /** Whether some rate was seen on two days. If not, the rates take up all that the levels might explain. */
    final boolean replicated;

    private final double[] start;
    private final double[] offsets;
    private final int rates;

    SearchSpace(Layout layout) {
        rates = layout.rates();
        free = new boolean[rates + 2];
        lowest = new double[rates + 2];
        highest = new double[rates + 2];
        start = new double[rates + 2];
        offsets = new double[rates + 2];
        for (int slot = 0; slot < rates; slot++) {
            Seen seen = layout.seen.get(slot);
            free[slot] = seen.open() && seen.days() > 0;
            start[slot] = Math.log(seen.firstGuess());
            lowest[slot] = free[slot] ? Math.log(FEWEST_ARRIVALS / seen.time()) : start[slot];
            highest[slot] = Math.log(seen.ceiling());
        }
        FitRequest request = layout.request;
        replicated = request.ratesStated()
                ? layout.numbers.length > 1
                : layout.seen.stream().anyMatch(seen -> seen.days() > 1);
        double counts = Math.max(layout.seen.stream().mapToInt(Seen::days).sum(), 1);
        double noise = 1 / (1 + layout.seen.stream().mapToLong(Seen::count).sum() / counts);
        // With one count a day, the two levels are one.
        boolean divided = Arrays.stream(layout.numbers)
                .anyMatch(day -> request.days().get(day).intervals().stream()
                                .filter(interval -> interval.count().isPresent())
                                .count()
                        > 1);
        setVariance(rates, request.demandCv(), replicated, (noise + FIRST_VARIANCE) * layout.numbers.length / counts);
        setVariance(rates + 1, request.intervalCv(), replicated && divided, noise);
    }

    private void setVariance(int index, OptionalDouble statedCv, boolean knowable, double noise) {
        free[index] = statedCv.isEmpty() && knowable;
        start[index] = free[index] ? FIRST_VARIANCE : Math.pow(statedCv.orElse(0), 2);
        lowest[index] = LEAST_VARIANCE;
        highest[index] = MOST_VARIANCE;
        offsets[index] = noise;
    }

    Parameters firstGuess() {
        return Parameters.of(start);
    }

    /** Other parameters, as far as they are free here and within the bounds. */
    Parameters nearest(Parameters other) {
        double[] values = other.toArray();
        Arrays.setAll(values, i -> free[i] ? clamped(i, values[i]) : start[i]);
        return Parameters.of(values);
    }

    void fix(BitSet slots) {
        slots.stream().forEach(slot -> free[slot] = false);
    }

    /** The change in a parameter for a unit of the search's own scale. */
    double unit(int index, double value) {
        return index < rates ? 1 : value + offsets[index];
    }

    /** A parameter after a step on the search's scale. */
    double moved(int index, double value, double step) {
        if (step == 0) {
            return value;
        }
        return clamped(index, index < rates ? value + step : unit(index, value) * Math.exp(step) - offsets[index]);
    }

    /** The step between two values of a parameter. */
    double step(int index, double from, double to) {
        return index < rates ? to - from : Math.log(unit(index, to) / unit(index, from));
    }

    /** The free parameters that do not press against a bound. */
    boolean[] movable(Evaluation here) {
        double[] values = here.at.toArray();
        boolean[] movable = new boolean[free.length];
        for (int i = 0; i < free.length; i++) {
            movable[i] = free[i] && (here.gradient[i] < 0 ? values[i] > lowest[i] : values[i] < highest[i]);
        }
        return movable;
    }

    /** The parameters as they are reported. */
    Parameters rounded(Parameters at) {
        return at.withVariances(
                free[rates] && at.dayVariance() <= LEAST_VARIANCE ? 0 : at.dayVariance(),
                free[rates + 1] && at.intervalVariance() <= LEAST_VARIANCE ? 0 : at.intervalVariance());
    }

    private double clamped(int index, double value) {
        return Math.max(lowest[index], Math.min(highest[index], value));
    }
}
