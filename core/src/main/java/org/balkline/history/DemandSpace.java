package org.balkline.history;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.balkline.history.Layout.Seen;
import org.balkline.history.likelihood.Parameters;
import org.balkline.optimizer.FittedValue;
import org.balkline.optimizer.ParameterSpace;
import org.balkline.optimizer.ParameterSpace.Block;

/** The blocks of parameters that a fit to counts learns, with their first guesses and bounds. */
final class DemandSpace {
    /** The lowest rate that is tried brings this many customers on all its days together, which is as good as none. */
    static final double FEWEST_ARRIVALS = 1e-3;

    /** A cv of 1%, which counts cannot tell from 0. A variance that is fitted at this bound is reported as 0. */
    private static final double LEAST_VARIANCE = 1e-4;

    /** A cv of 2. Most days then have next to no demand, so a fit that gets there has run away. */
    private static final double MOST_VARIANCE = 4;

    /** The search starts at a cv of 0.17, which is usual for a shop. */
    private static final double FIRST_VARIANCE = 0.03;

    final ParameterSpace space = new ParameterSpace();
    final Parameters.Blocks blocks;

    /** Whether some rate was seen on two days. If not, the rates take up all that the levels might explain. */
    final boolean replicated;

    DemandSpace(Layout layout) {
        FitRequest request = layout.request;
        replicated = request.ratesStated()
                ? layout.numbers.length > 1
                : layout.seen.stream().anyMatch(seen -> seen.days() > 1);
        double counts = Math.max(layout.counts(), 1);
        double noise = 1 / (1 + layout.seen.stream().mapToLong(Seen::count).sum() / counts);
        double dayNoise = (noise + FIRST_VARIANCE) * layout.numbers.length / counts;
        // With one count a day, the two levels are one.
        boolean divided = Arrays.stream(layout.numbers)
                .anyMatch(day -> request.days().get(day).counted().count() > 1);
        List<FittedValue> rates = IntStream.range(0, layout.rates())
                .mapToObj(slot -> logRate(layout.seen.get(slot))
                        .inGroup(layout.slots.all.get(slot).first()))
                .toList();
        blocks = new Parameters.Blocks(
                space,
                space.add("arrival_rate", rates),
                space.add("demand_cv", List.of(variance(request.demandCv(), replicated, dayNoise))),
                space.add("interval_cv", List.of(variance(request.intervalCv(), replicated && divided, noise))));
    }

    private static FittedValue logRate(Seen seen) {
        double start = Math.log(seen.firstGuess());
        return seen.open() && seen.days() > 0
                ? FittedValue.between(start, Math.log(FEWEST_ARRIVALS / seen.time()), Math.log(seen.ceiling()))
                : FittedValue.fixed(start);
    }

    private static FittedValue variance(OptionalDouble statedCv, boolean knowable, double noise) {
        return statedCv.isEmpty() && knowable
                ? FittedValue.variance(FIRST_VARIANCE, LEAST_VARIANCE, MOST_VARIANCE, noise)
                : FittedValue.fixed(Math.pow(statedCv.orElse(0), 2));
    }

    /** The parameters as they are reported. */
    Parameters rounded(double[] values) {
        return blocks.at(values)
                .withVariances(rounded(blocks.dayVariance(), values), rounded(blocks.intervalVariance(), values));
    }

    private double rounded(Block variance, double[] values) {
        double value = values[variance.offset()];
        return space.get(variance.offset()).free() && value <= LEAST_VARIANCE ? 0 : value;
    }

    /** Whether a variance that is fitted has reached its upper bound. */
    boolean ranAway(double[] values) {
        return IntStream.of(
                        blocks.dayVariance().offset(), blocks.intervalVariance().offset())
                .anyMatch(i -> space.get(i).free() && values[i] >= MOST_VARIANCE);
    }
}
