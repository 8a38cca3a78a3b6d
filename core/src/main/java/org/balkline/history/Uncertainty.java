package org.balkline.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Influence;
import org.balkline.HistoryFit.Loss;
import org.balkline.InvalidInputException;
import org.balkline.Warning;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows beyond the records: a 90% range for some inputs, and the true loss on some days. It works on a
 * fit's results alone, so it serves every method. The method refits at each of the {@link #ends}, and {@link #apply}
 * then widens the ranges and scales the losses. Immutable.
 */
public final class Uncertainty {
    public static final Uncertainty NONE = new Uncertainty(Map.of(), Map.of());

    /** One end of an input's range. */
    public record End(Input input, double value) {}

    /**
     * A fit with one input at another value.
     *
     * @param value the end's, or one nearer to the stated value if the records rule the end out
     * @param lost the mean by day and interval, and 0 where the main fit has none; null if there was no fit
     * @param lowerBound whether the records then fail to bound some of the demand
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Outcome(double value, double @Nullable [][] lost, boolean lowerBound) {
        OptionalDouble total() {
            return lost == null
                    ? OptionalDouble.empty()
                    : OptionalDouble.of(
                            Arrays.stream(lost).flatMapToDouble(Arrays::stream).sum());
        }
    }

    private record Range(double low, double high) {}

    private final Map<Input, Range> ranges;
    private final Map<String, Long> knownLost;

    private Uncertainty(Map<Input, Range> ranges, Map<String, Long> knownLost) {
        this.ranges = ranges;
        this.knownLost = knownLost;
    }

    public Uncertainty withRange(String key, double low, double high) {
        Input input = Input.withRange(key);
        if (!(low > 0 && low <= high && high < Double.POSITIVE_INFINITY)) {
            throw new InvalidInputException(
                    "uncertain",
                    "needs two positive numbers for " + key + ", the lower first, but has " + low + " and " + high);
        }
        Map<Input, Range> more = new EnumMap<>(Input.class);
        more.putAll(ranges);
        more.put(input, new Range(low, high));
        return new Uncertainty(more, knownLost);
    }

    public Uncertainty withKnownLost(String day, long lost) {
        if (lost < 0) {
            throw new InvalidInputException("history.known_lost", "must be at least 0 on " + day + ", but is " + lost);
        }
        Map<String, Long> more = new LinkedHashMap<>(knownLost);
        more.put(day, lost);
        return new Uncertainty(ranges, more);
    }

    /** Refuses a known loss on a day that is not among these, before any work is done. */
    public void requireDays(Collection<String> labels) {
        knownLost.keySet().stream()
                .filter(day -> !labels.contains(day))
                .findFirst()
                .ifPresent(day -> {
                    throw new InvalidInputException(
                            "history.known_lost", "names " + day + ", which is not a day of the records");
                });
    }

    /** The low and then the high end of each input. */
    public List<End> ends() {
        List<End> ends = new ArrayList<>();
        ranges.forEach(
                (input, range) -> ends.addAll(List.of(new End(input, range.low()), new End(input, range.high()))));
        return ends;
    }

    /** A fit's results in the light of this knowledge. There is an outcome for each of the {@link #ends}, in order. */
    public FitResult apply(FitResult fit, List<Outcome> outcomes) {
        Loss total = fit.total();
        if (total == null || (ranges.isEmpty() && knownLost.isEmpty())) {
            return fit;
        }
        Calibration calibration = new Calibration(fit.days(), knownLost);
        List<Warning> warnings = new ArrayList<>(fit.warnings());
        warnings.addAll(calibration.warnings());
        List<End> ends = ends();
        for (int i = 0; i < ends.size(); i++) {
            shortfall(ends.get(i), outcomes.get(i)).ifPresent(warnings::add);
        }
        List<Outcome> scaled = outcomes.stream().map(calibration::scaled).toList();
        List<Day> days = IntStream.range(0, fit.days().size())
                .mapToObj(d -> widened(calibration.scaled(d), d, scaled))
                .toList();
        List<Influence> influences = new ArrayList<>();
        for (int i = 0; i < ends.size(); i += 2) {
            influences.add(Influences.of(ends.get(i).input(), scaled.get(i), scaled.get(i + 1)));
        }
        Loss scaledTotal = calibration.scaledTotal(total);
        Loss widenedTotal = widened(
                scaledTotal,
                scaled,
                lost -> Arrays.stream(lost).flatMapToDouble(Arrays::stream).sum());
        return fit.withLosses(days, widenedTotal, Influences.ranked(influences, scaledTotal.mean()), warnings);
    }

    private static Optional<Warning> shortfall(End end, Outcome outcome) {
        String at = end.input().key + " of " + Influences.show(end.value());
        if (outcome.lost() == null || outcome.value() != end.value()) {
            return Optional.of(new Warning(
                    Warning.Kind.WRONG_CAPACITY,
                    "the records rule out a " + at + ", so the ranges "
                            + (outcome.lost() == null
                                    ? "leave that out"
                                    : "go only as far as " + Influences.show(outcome.value()))
                            + "; narrow its range"));
        }
        return outcome.lowerBound()
                ? Optional.of(new Warning(
                        Warning.Kind.UNIDENTIFIED,
                        "with a " + at
                                + " the records cannot bound the demand, so the tops of the ranges may be too low; "
                                + end.input().howToSettle))
                : Optional.empty();
    }

    private static Day widened(Day day, int number, List<Outcome> outcomes) {
        return LossRanges.mapped(
                day,
                loss -> widened(
                        loss, outcomes, lost -> Arrays.stream(lost[number]).sum()),
                (interval, loss) -> widened(loss, outcomes, lost -> lost[number][interval]));
    }

    /** {@code reading} takes from an outcome the number that {@code loss} is of. */
    private static Loss widened(Loss loss, List<Outcome> outcomes, ToDoubleFunction<double[][]> reading) {
        double[] atEnds = outcomes.stream()
                .mapToDouble(outcome -> outcome.lost() == null ? loss.mean() : reading.applyAsDouble(outcome.lost()))
                .toArray();
        return LossRanges.widened(loss, atEnds);
    }
}
