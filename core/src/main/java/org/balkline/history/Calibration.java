package org.balkline.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Loss;
import org.balkline.Warning;
import org.balkline.history.Uncertainty.Outcome;

/**
 * Scales a fit's losses to those that were counted on some days. All other days share one unknown factor, which stands
 * for whatever is wrong with the model. It is fitted to the known days as in a quasi-Poisson regression.
 */
final class Calibration {
    /** Before any count, the factor is between 1/10 and 10 nine times in ten. Wrong inputs move a loss about that far. */
    private static final double PRIOR_VARIANCE = Math.pow(Math.log(10) / LossRanges.Z, 2);

    /** A factor this many standard errors from 1 is no accident: one right model in 370 has it. */
    private static final double DECISIVE = 3;

    private final List<Day> days;

    /** The true loss, by the number of a day that has an estimate for all its intervals. */
    private final Map<Integer, Long> known = new TreeMap<>();

    private final List<Warning> warnings = new ArrayList<>();
    private final double counted;

    /** The variance of the known days' sum over its mean, which would be 1 for a Poisson number. */
    private double dispersion = 1;

    /** How many times further than their own spread the known days lie from the scaled model, if that is over 1. */
    private double scatter = 1;

    private double factor = 1;

    /** The standard error of the factor's logarithm. */
    private double error;

    Calibration(List<Day> days, Map<String, Long> knownLost) {
        this.days = days;
        for (int number = 0; number < days.size(); number++) {
            Day day = days.get(number);
            Long lost = knownLost.get(day.label());
            if (lost != null && day.complete()) {
                known.put(number, lost);
            } else if (lost != null) {
                warnings.add(
                        new Warning(
                                Warning.Kind.UNIDENTIFIED,
                                "the loss that was counted on " + day.label()
                                        + " is not used, because the model has no estimate for all of that day to compare it with"));
            }
        }
        counted = known.values().stream().mapToLong(Long::longValue).sum();
        if (!known.isEmpty()) {
            fit();
        }
    }

    private void fit() {
        double expected =
                known.keySet().stream().mapToDouble(day -> loss(day).mean()).sum();
        // The factor depends only weakly on the dispersion, which in turn is taken at the factor.
        for (int round = 0; round < 3; round++) {
            factor = factorFor(expected);
            double variance = 0;
            double pearson = 0;
            for (var day : known.entrySet()) {
                Loss scaled = LossRanges.times(loss(day.getKey()), factor);
                variance += Math.pow(scaled.standardDeviation(), 2);
                pearson += Math.pow(day.getValue() - scaled.mean(), 2) / (Math.pow(scaled.standardDeviation(), 2) + 1);
            }
            // The model's own spread counts as one more day that agrees with it, in place of the one that the factor
            // uses up.
            scatter = Math.sqrt(Math.max((pearson + 1) / known.size(), 1));
            dispersion = scatter * scatter * (variance + 1) / (factor * expected + 1);
        }
        factor = factorFor(expected);
        error = 1 / Math.sqrt(factor * expected / dispersion + 1 / PRIOR_VARIANCE);
        if (Math.abs(Math.log(factor)) > DECISIVE * error) {
            warnings.add(
                    new Warning(
                            Warning.Kind.CALIBRATED,
                            "the days of known_lost lost " + Math.round(counted) + " where the model expects "
                                    + Influences.show(expected) + ", so the other days' losses are multiplied by "
                                    + Influences.show(factor)
                                    + "; the fitted demand is not, so correct the staff, the service time or the patience before you plan with it"));
        }
    }

    /** The likeliest factor, if the model expects this many on the known days. Its logarithm's slope falls, so bisection finds it. */
    private double factorFor(double expected) {
        double high = 10 * Math.sqrt(PRIOR_VARIANCE);
        double low = -high;
        while (!known.isEmpty() && high - low > 1e-9) {
            double middle = (low + high) / 2;
            boolean rising = (counted - expected * Math.exp(middle)) / dispersion > middle / PRIOR_VARIANCE;
            low = rising ? middle : low;
            high = rising ? high : middle;
        }
        return Math.exp((low + high) / 2);
    }

    List<Warning> warnings() {
        return warnings;
    }

    private Loss loss(int day) {
        return days.get(day).lost().orElseThrow();
    }

    Day scaled(int number) {
        Long lost = known.get(number);
        if (lost == null) {
            return LossRanges.mapped(days.get(number), this::scaled, (interval, loss) -> scaled(loss));
        }
        double[] parts = spread(lost, means(days.get(number)));
        return LossRanges.mapped(
                days.get(number), loss -> new Loss(lost.doubleValue(), 0, lost, lost), (interval, loss) -> {
                    Loss part = LossRanges.times(loss, loss.mean() > 0 ? parts[interval] / loss.mean() : 1);
                    return parts.length == 1
                            ? new Loss(lost.doubleValue(), 0, lost, lost)
                            : new Loss(
                                    parts[interval],
                                    part.standardDeviation(),
                                    Math.min(part.q05(), lost),
                                    Math.min(part.q95(), lost));
                });
    }

    private static double[] means(Day day) {
        return day.intervals().stream()
                .mapToDouble(interval -> interval.lost().orElseThrow().mean())
                .toArray();
    }

    /** Divides a day's known loss among its intervals as the model would, or evenly if the model loses nobody. */
    private static double[] spread(long lost, double[] means) {
        double sum = Arrays.stream(means).sum();
        return Arrays.stream(means)
                .map(mean -> lost * (sum > 0 ? mean / sum : 1.0 / means.length))
                .toArray();
    }

    private Loss scaled(Loss loss) {
        if (known.isEmpty()) {
            return loss;
        }
        Loss scaled = LossRanges.times(loss, factor);
        double shared = Math.exp(LossRanges.Z * error);
        double own = Math.exp(LossRanges.Z
                * Math.sqrt(scatter * scatter - 1)
                * scaled.standardDeviation()
                / (scaled.mean() + scaled.standardDeviation() + 1));
        return LossRanges.widened(
                scaled, scaled.mean() / shared, scaled.mean() * shared, scaled.mean() / own, scaled.mean() * own);
    }

    /** The known days' counts, and the scaled share of the total that falls on the other days. */
    Loss scaledTotal(Loss total) {
        double expected =
                known.keySet().stream().mapToDouble(day -> loss(day).mean()).sum();
        double share = total.mean() > 0 && known.size() < days.size() ? Math.max(1 - expected / total.mean(), 0) : 0;
        Loss rest = scaled(LossRanges.times(total, share));
        long sum = Math.round(counted);
        return new Loss(
                rest.mean() + sum, rest.standardDeviation(), rest.q05() + sum, rest.q95() + sum, total.lowerBound());
    }

    /** Another fit of the same days, with a factor of its own. So the known days cancel most of an input's effect. */
    Outcome scaled(Outcome outcome) {
        double[][] lost = outcome.lost();
        if (lost == null) {
            return outcome;
        }
        double own = factorFor(known.keySet().stream()
                .flatMapToDouble(day -> Arrays.stream(lost[day]))
                .sum());
        double[][] scaled = new double[lost.length][];
        Arrays.setAll(scaled, day -> {
            Long count = known.get(day);
            return count == null
                    ? Arrays.stream(lost[day]).map(mean -> own * mean).toArray()
                    : spread(count, lost[day]);
        });
        return new Outcome(outcome.value(), scaled, outcome.lowerBound());
    }
}
