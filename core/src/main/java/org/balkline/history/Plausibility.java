package org.balkline.history;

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
    /** One count in about 15,000 is this surprising by chance. */
    private static final double STARTLING = 16;

    /** The normal deviate that one day in 1,000 passes. */
    private static final double ONE_IN_A_THOUSAND = 3.09;

    /** The mean and variance of each interval's count under the fitted model, with nothing known of the day. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Forecast(double[] means, double[] variances) {}

    private final FitRequest request;
    private final ObservedDay day;
    private final Forecast forecast;
    private final double[] surprises;

    /** {@code logChances} are those of each count, given the day's earlier ones. */
    Plausibility(FitRequest request, ObservedDay day, Forecast forecast, double[] logChances) {
        this.request = request;
        this.day = day;
        this.forecast = forecast;
        surprises = new double[day.size()];
        for (int i = 0; i < surprises.length; i++) {
            double atThePeak = Math.log(Math.max(2 * Math.PI * forecast.variances()[i], 1));
            surprises[i] = day.count(i).isPresent() ? -2 * logChances[i] - atThePeak : 0;
        }
    }

    Optional<Warning> ofInterval(int interval) {
        if (surprises[interval] <= STARTLING) {
            return Optional.empty();
        }
        return Optional.of(new Warning(
                Warning.Kind.IMPLAUSIBLE_COUNTS,
                List.of(day.place(interval)),
                "the model explains this badly: " + request.describe(day, interval) + ", where it expects about "
                        + about(forecast.means()[interval])));
    }

    /** The worst interval if one stands out, or else the day as a whole. */
    Optional<Warning> ofDay() {
        int counted = 0;
        double sum = 0;
        double expected = 0;
        long seen = 0;
        int worst = 0;
        for (int i = 0; i < surprises.length; i++) {
            if (day.count(i).isPresent()) {
                counted++;
                sum += surprises[i];
                expected += forecast.means()[i];
                seen += day.count(i).getAsInt();
                worst = surprises[i] > surprises[worst] ? i : worst;
            }
        }
        // Wilson and Hilferty: the cube root of a chi-squared number is nearly normal.
        double variance = 2.0 / (9 * counted);
        boolean odd = Math.cbrt(sum / counted) > 1 - variance + ONE_IN_A_THOUSAND * Math.sqrt(variance);
        if (surprises[worst] > STARTLING || !odd) {
            return ofInterval(worst);
        }
        return Optional.of(new Warning(
                Warning.Kind.IMPLAUSIBLE_COUNTS,
                List.of(day.place()),
                "the model explains this day's counts badly: they add up to " + seen
                        + ", where it expects about " + about(expected)
                        + (counted > 1 ? ", and the least likely is that " + request.span(day.place(worst)) : "")));
    }

    private static String about(double count) {
        return String.format(Locale.ROOT, count < 10 ? "%.1f" : "%.0f", count);
    }
}
