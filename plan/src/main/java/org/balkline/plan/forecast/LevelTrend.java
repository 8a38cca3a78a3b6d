package org.balkline.plan.forecast;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.balkline.plan.forecast.LevelFilter.Belief;
import org.balkline.plan.forecast.LevelFilter.Reading;
import org.balkline.plan.forecast.LevelFilter.Spreads;

/**
 * The level of demand on days to come. A short history cannot tell a trend from a wander or from noise. So this averages
 * the {@link LevelFilter} of every model on a wide grid, each weighted by its likelihood, and the doubt about the model
 * becomes part of the forecast's spread.
 */
final class LevelTrend {
    /** The mean of a day's level, and its standard deviation over that mean. */
    record Level(double mean, double cv) {}

    private record Weighted(LevelFilter filter, double weight) {}

    /** From 2% to 80%, in equal ratios. */
    private static final double[] NOISES =
            DoubleStream.iterate(0.02, noise -> noise * 1.33).limit(14).toArray();
    /** As multiples of the noise, so that days are unrelated, somewhat like the day before, or much like it. */
    private static final double[] SPELLS = {0, 1, 3};

    private static final double[] WANDERS = {0, 0.02, 0.05, 0.12};
    private static final double[] TRENDS = {0, 0.015, 0.04};
    private static final double[] WEEKDAYS = {0.02, 0.08, 0.25, 0.8};
    /** A model so much less likely than the best is dropped. */
    private static final double NEGLIGIBLE = 1e-4;

    /** The likeliest first. Their weights add up to 1. */
    private final List<Weighted> models;

    /** A stated cv is the noise of every model. The readings are in order, and there is at least one. */
    LevelTrend(List<Reading> readings, int events, Optional<Double> statedCv) {
        double[] noises = statedCv.map(cv -> new double[] {Math.sqrt(Math.log1p(cv * cv))})
                .orElse(NOISES);
        List<LevelFilter> filters = new ArrayList<>();
        for (double noise : noises) {
            for (double spell : SPELLS) {
                for (double wander : WANDERS) {
                    for (double trend : TRENDS) {
                        for (double weekday : WEEKDAYS) {
                            var spreads = new Spreads(noise, spell * noise, wander, trend, weekday);
                            filters.add(new LevelFilter(spreads, events, readings));
                        }
                    }
                }
            }
        }
        filters.sort(Comparator.comparingDouble(LevelFilter::logLikelihood).reversed());
        double best = filters.get(0).logLikelihood();
        filters.removeIf(filter -> filter.logLikelihood() < best + Math.log(NEGLIGIBLE));
        double total = filters.stream()
                .mapToDouble(filter -> Math.exp(filter.logLikelihood() - best))
                .sum();
        models = filters.stream()
                .map(filter -> new Weighted(filter, Math.exp(filter.logLikelihood() - best) / total))
                .toList();
    }

    /** The level on a date after the last reading. */
    Level on(LocalDate date, int event) {
        double mean = 0;
        double square = 0;
        for (Weighted model : models) {
            Belief log = model.filter.on(date, event);
            mean += model.weight * Math.exp(log.mean() + log.variance() / 2);
            square += model.weight * Math.exp(2 * (log.mean() + log.variance()));
        }
        return new Level(mean, Math.sqrt(Math.max(square / (mean * mean) - 1, 0)));
    }

    /** The share by which demand now grows in a week, or 0 if that is within its error. It is for telling the user. */
    double clearGrowth() {
        double mean = 0;
        double square = 0;
        for (Weighted model : models) {
            Belief trend = model.filter.weeklyTrend();
            mean += model.weight * trend.mean();
            square += model.weight * (trend.mean() * trend.mean() + trend.variance());
        }
        return mean * mean > square - mean * mean ? Math.expm1(mean) : 0;
    }

    /** The dates that the likeliest model finds unusual. */
    List<LocalDate> unusual() {
        return models.get(0).filter.unusual();
    }
}
