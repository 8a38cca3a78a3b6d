package org.balkline.history;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.balkline.Warning;

/**
 * How well the fitted model explains one day. A count's surprise is minus twice the logarithm of its chance, less what
 * that would be at the peak of a normal law with the count's variance. So it is about the square of a normal deviate, and
 * a day's sum is about chi-squared.
 */
final class Plausibility {
    /** The share of clean logs in which some count is called implausible. As many again have such a day. */
    private static final double FALSE_ALARMS = 0.005;

    /** A short log is held to the standard of one with so many counts or days, as its fitted cv's are too small. */
    private static final int FEWEST_TESTS = 30;

    /** The mean and variance of each interval's count under the fitted model, with nothing known of the day. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Forecast(double[] means, double[] variances) {}

    private final Layout layout;
    private final ObservedDay day;
    private final Forecast forecast;
    private final double[] surprises;

    /** {@code logChances} are those of each count, given the day's earlier ones. */
    Plausibility(Layout layout, ObservedDay day, Forecast forecast, double[] logChances) {
        this.layout = layout;
        this.day = day;
        this.forecast = forecast;
        surprises = new double[day.size()];
        for (int i = 0; i < surprises.length; i++) {
            double atThePeak = Math.log(Math.max(2 * Math.PI * forecast.variances()[i], 1));
            surprises[i] = day.count(i).isPresent() ? -2 * logChances[i] - atThePeak : 0;
        }
    }

    Optional<Warning> ofInterval(int interval) {
        if (surprises[interval] <= Math.pow(deviate(2 * layout.counts()), 2)) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Warning.Kind.IMPLAUSIBLE_COUNTS,
                List.of(day.place(interval)),
                "the model explains this badly: " + describe(interval)));
    }

    /** The normal deviate that the largest of so many passes in {@link #FALSE_ALARMS} of all logs, by Mills's ratio. */
    private static double deviate(int tests) {
        double log = Math.log(Math.max(tests, FEWEST_TESTS) / FALSE_ALARMS);
        return Math.sqrt(2 * log - Math.log(4 * Math.PI * log));
    }

    /** A count can be usual for its time of day, and surprising only after the counts before it. */
    private String describe(int interval) {
        double expected = forecast.means()[interval];
        boolean usual =
                Math.abs(day.count(interval).orElseThrow() - expected) < 2 * Math.sqrt(forecast.variances()[interval]);
        return layout.request.describe(day, interval)
                + (usual
                        ? ", which does not suit the day's earlier counts"
                        : ", where it expects about " + about(expected));
    }

    /** The worst interval if one stands out, or else the day as a whole. */
    Optional<Warning> ofDay() {
        int[] counted = day.counted().toArray();
        if (counted.length == 0) {
            return Optional.empty();
        }
        int worst = day.counted()
                .boxed()
                .max(Comparator.comparingDouble(i -> surprises[i]))
                .orElseThrow();
        // Wilson and Hilferty: the cube root of a chi-squared number is nearly normal.
        double variance = 2.0 / (9 * counted.length);
        boolean odd = Math.cbrt(Arrays.stream(surprises).sum() / counted.length)
                > 1 - variance + deviate(layout.numbers.length) * Math.sqrt(variance);
        return ofInterval(worst)
                .or(() -> odd
                        ? Optional.of(new Warning(
                                Warning.Kind.IMPLAUSIBLE_COUNTS,
                                List.of(day.place()),
                                "the model explains this day's counts badly, and most of all " + describe(worst)))
                        : Optional.empty());
    }

    private static String about(double count) {
        return String.format(Locale.ROOT, count < 10 ? "%.1f" : "%.0f", count);
    }
}
