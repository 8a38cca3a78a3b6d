package org.balkline.history;

import java.util.List;
import org.balkline.BalkingQueue;
import org.jspecify.annotations.Nullable;

/**
 * All that a fit finds. The API's {@code HistoryFit} documents each value, and is built from this. A number that the
 * counts cannot support is NaN.
 */
public record Results(Conclusions conclusions, List<Refit> sensitivity, List<String> warnings) {
    /** The law of a number lost. */
    public record Range(double mean, double standardDeviation, long q05, long q95) {}

    /** What is known of an interval or a whole day, given the day's counts. */
    public record Posterior(
            double expectedCount, @Nullable Range lost, double level, double logChance, List<String> warnings) {}

    /** A day as it was given, with its fitted model. */
    public record FittedDay(ObservedDay given, BalkingQueue queue, Posterior whole, List<Posterior> intervals) {}

    /** A rate with its 90% range. */
    public record Bracket(double rate, double lowest, double highest) {}

    /** A slot's rate, and its counts on the days that have one. */
    public record FittedSlot(
            String profile, double from, double until, Bracket rate, int days, long count, double expectedCount) {}

    /** What a refit changes. */
    public enum Varied {
        STAFF,
        SERVICE,
        PATIENCE
    }

    /** The fit under another assumption. */
    public record Refit(
            Varied varied,
            String change,
            double lost,
            double logLikelihood,
            @Nullable String warning) {}
}
