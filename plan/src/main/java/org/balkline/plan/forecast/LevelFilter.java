package org.balkline.plan.forecast;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * The Kalman filter of one model of the days' levels. The logarithm of a level is the sum of a base that follows a trend
 * and wanders, a spell that fades within days, an effect of the weekday, an effect of any event, and the day's own noise.
 */
final class LevelFilter {
    /**
     * The standard deviations that make a model, all on the scale of logarithms.
     *
     * @param noise of a day's own part
     * @param spell of the part that fades
     * @param wander of the base's step in a week
     * @param trend of the growth in a week
     * @param weekday of a weekday's effect
     */
    record Spreads(double noise, double spell, double wander, double trend, double weekday) {}

    /**
     * A past day.
     *
     * @param event the number of its event, or {@link #NO_EVENT}
     * @param variance that of the measured logarithm around the true one
     */
    record Reading(LocalDate date, int event, double logLevel, double variance) {}

    /** A normal law. */
    record Belief(double mean, double variance) {}

    static final int NO_EVENT = -1;

    private static final int BASE = 0;
    private static final int TREND = 1;
    private static final int SPELL = 2;
    private static final int WEEKDAYS = 3;
    private static final int EVENTS = WEEKDAYS + 7;

    /** What a day leaves of the trend, which is forgotten in about half a year, and of a spell, in about four days. */
    private static final double TREND_KEPT = Math.exp(-1 / 182.0);

    private static final double SPELL_KEPT = Math.exp(-1 / 4.0);
    /** Before any day is seen, the base may be anything, and an event may well double or halve the demand. */
    private static final double BASE_SPREAD = 3;

    private static final double EVENT_SPREAD = 0.7;
    /** A day further off than this many standard deviations pulls no harder than one that far off (Huber's rule). */
    private static final double UNUSUAL = 3;

    private final Spreads spreads;
    private final double[] mean;
    private final double[][] covariance;
    private final List<LocalDate> unusual = new ArrayList<>();
    private LocalDate today;
    private double logLikelihood;

    /** Runs through the readings, which are in order. */
    LevelFilter(Spreads spreads, int events, List<Reading> readings) {
        this.spreads = spreads;
        mean = new double[EVENTS + events];
        covariance = new double[mean.length][mean.length];
        for (int i = 0; i < mean.length; i++) {
            double spread = switch (i) {
                case BASE -> BASE_SPREAD;
                case TREND -> spreads.trend / 7;
                case SPELL -> spreads.spell;
                default -> i < EVENTS ? spreads.weekday : EVENT_SPREAD;
            };
            covariance[i][i] = spread * spread;
        }
        today = readings.get(0).date;
        for (Reading reading : readings) {
            advance(mean, covariance, ChronoUnit.DAYS.between(today, reading.date));
            today = reading.date;
            learn(reading);
        }
    }

    double logLikelihood() {
        return logLikelihood;
    }

    /** The dates that were far from what the days before them foretold. */
    List<LocalDate> unusual() {
        return List.copyOf(unusual);
    }

    /** The growth of the logarithm in a week, as of the last reading. */
    Belief weeklyTrend() {
        return new Belief(7 * mean[TREND], 49 * covariance[TREND][TREND]);
    }

    /** The logarithm of the level on a date after the last reading. */
    Belief on(LocalDate date, int event) {
        double[] later = mean.clone();
        double[][] spread = new double[mean.length][];
        for (int i = 0; i < mean.length; i++) {
            spread[i] = covariance[i].clone();
        }
        advance(later, spread, ChronoUnit.DAYS.between(today, date));
        int[] parts = parts(date, event);
        return new Belief(sum(later, parts), sum(withParts(spread, parts), parts) + spreads.noise * spreads.noise);
    }

    private void advance(double[] state, double[][] spread, long days) {
        for (long day = 0; day < days; day++) {
            step(state);
            for (double[] row : spread) {
                step(row);
            }
            for (int j = 0; j < state.length; j++) {
                spread[BASE][j] += spread[TREND][j];
                spread[TREND][j] *= TREND_KEPT;
                spread[SPELL][j] *= SPELL_KEPT;
            }
            spread[BASE][BASE] += spreads.wander * spreads.wander / 7;
            spread[TREND][TREND] += Math.pow(spreads.trend / 7, 2) * (1 - TREND_KEPT * TREND_KEPT);
            spread[SPELL][SPELL] += spreads.spell * spreads.spell * (1 - SPELL_KEPT * SPELL_KEPT);
        }
    }

    private static void step(double[] state) {
        state[BASE] += state[TREND];
        state[TREND] *= TREND_KEPT;
        state[SPELL] *= SPELL_KEPT;
    }

    private void learn(Reading reading) {
        int[] parts = parts(reading.date, reading.event);
        double[] shared = withParts(covariance, parts);
        double variance = sum(shared, parts) + spreads.noise * spreads.noise + reading.variance;
        double surprise = reading.logLevel - sum(mean, parts);
        double distance = Math.abs(surprise) / Math.sqrt(variance);
        double held = Math.min(distance, UNUSUAL);
        logLikelihood -= Math.log(variance) / 2 + held * (distance - held / 2);
        double weight = (distance > UNUSUAL ? UNUSUAL / distance : 1) / variance;
        if (distance > UNUSUAL) {
            unusual.add(reading.date);
        }
        for (int i = 0; i < mean.length; i++) {
            mean[i] += weight * shared[i] * surprise;
            for (int j = 0; j < mean.length; j++) {
                covariance[i][j] -= weight * shared[i] * shared[j];
            }
        }
    }

    /** The states whose sum is a date's level. */
    private static int[] parts(LocalDate date, int event) {
        int weekday = WEEKDAYS + date.getDayOfWeek().getValue() - 1;
        return event == NO_EVENT ? new int[] {BASE, SPELL, weekday} : new int[] {BASE, SPELL, weekday, EVENTS + event};
    }

    /** The covariance of each state with the sum of some. */
    private static double[] withParts(double[][] spread, int[] parts) {
        double[] shared = new double[spread.length];
        for (int i = 0; i < shared.length; i++) {
            shared[i] = sum(spread[i], parts);
        }
        return shared;
    }

    private static double sum(double[] values, int[] parts) {
        double sum = 0;
        for (int part : parts) {
            sum += values[part];
        }
        return sum;
    }
}
