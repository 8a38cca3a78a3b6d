package org.balkline;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.balkline.history.FitResult;
import org.jspecify.annotations.Nullable;

/**
 * The likeliest demand behind a {@link History} or a {@link ServiceLog}, and the customers lost under it. Immutable. A value that the counts
 * cannot support is absent, and a warning says why. All times are on the clock.
 */
public final class HistoryFit {
    /**
     * A number of customers who balked or reneged, given the counts. Its spread includes the doubt in the fitted rates
     * and cv's, and in the inputs that were marked as uncertain.
     *
     * @param mean the mean
     * @param standardDeviation the standard deviation
     * @param q05 the 5% quantile
     * @param q95 the 95% quantile
     * @param lowerBound whether it leaves out some who were lost, so that all its figures mean "at least"
     */
    public record Loss(double mean, double standardDeviation, long q05, long q95, boolean lowerBound) {
        /**
         * A loss that leaves nobody out.
         *
         * @param mean the mean
         * @param standardDeviation the standard deviation
         * @param q05 the 5% quantile
         * @param q95 the 95% quantile
         */
        public Loss(double mean, double standardDeviation, long q05, long q95) {
            this(mean, standardDeviation, q05, q95, false);
        }
    }

    /**
     * The demand in one interval of a profile.
     *
     * @param profile the profile's name
     * @param from the interval's start
     * @param until its end
     * @param arrivalRate the mean rate over it, or nothing if the counts cannot bound that
     * @param lowest the bottom of the rate's 90% range
     * @param highest its top, which may be infinite
     * @param days the days on which it was counted
     * @param meanCount the mean of those counts, or NaN if there is none
     * @param expectedCount the mean that the fitted model expects on those days
     */
    public record Rate(
            String profile,
            double from,
            double until,
            OptionalDouble arrivalRate,
            double lowest,
            double highest,
            int days,
            double meanCount,
            double expectedCount) {}

    /**
     * One day. If its counts cannot happen it took no part in the fit, and has no loss, level or probability.
     *
     * @param label as it was given
     * @param profile as it was given
     * @param queue the fitted model of this day. Where the demand has no bound, its rate is only a stand-in.
     * @param count the sum of its counts
     * @param expectedCount what the fitted model expects of that sum, or NaN if the day took no part
     * @param lost in those of its intervals that have a loss
     * @param complete whether all of them have one
     * @param demandLevel the mean of the day's level, given its counts
     * @param logProbability the logarithm of the probability of all its counts
     * @param warnings sentences on what is left out, or explained badly
     * @param intervals in order
     */
    public record Day(
            String label,
            String profile,
            BalkingQueue queue,
            long count,
            double expectedCount,
            Optional<Loss> lost,
            boolean complete,
            OptionalDouble demandLevel,
            OptionalDouble logProbability,
            List<String> warnings,
            List<Interval> intervals) {
        /** Copies the lists. */
        public Day {
            warnings = List.copyOf(warnings);
            intervals = List.copyOf(intervals);
        }

        /**
         * {@return the customers whom an interval's demand would bring on average, at the level that the day's counts
         * show, or nothing if they cannot bound it}
         *
         * @param interval its number
         */
        public OptionalDouble arrivals(int interval) {
            Interval own = intervals.get(interval);
            double opensAt = intervals.get(0).from();
            double expected = 0;
            for (int period = 0; period < queue.periodCount(); period++) {
                double from = Math.max(own.from() - opensAt, period == 0 ? 0 : queue.periodEnd(period - 1));
                double until = Math.min(own.until() - opensAt, queue.periodEnd(period));
                expected += queue.arrivalRate(period) * Math.max(until - from, 0);
            }
            return own.demandLevel().isPresent()
                    ? OptionalDouble.of(expected * own.demandLevel().getAsDouble())
                    : OptionalDouble.empty();
        }
    }

    /**
     * One interval of one day.
     *
     * @param from its start
     * @param until its end
     * @param count what was counted, if anything was
     * @param expectedCount what the fitted model expects with nothing known of the day, or NaN if the day took no part
     * @param lost given all the day's counts
     * @param demandLevel the mean of the day's level times the interval's own, given all the day's counts
     * @param logProbability the logarithm of the probability of its count, given the day's earlier counts
     * @param warnings sentences on what is left out, or explained badly
     */
    public record Interval(
            double from,
            double until,
            OptionalInt count,
            double expectedCount,
            Optional<Loss> lost,
            OptionalDouble demandLevel,
            OptionalDouble logProbability,
            List<String> warnings) {
        /** Copies the list. */
        public Interval {
            warnings = List.copyOf(warnings);
        }
    }

    /** What a {@link Variation} changes. */
    public enum Assumption {
        /** The number of servers. */
        STAFF,
        /** The mean service time. */
        SERVICE,
        /** How long customers wait, or where none reneges, how long a line they join. */
        PATIENCE
    }

    /**
     * The whole fit again, with one assumption changed.
     *
     * @param assumption which one
     * @param change the change in words
     * @param totalLost the mean lost in the intervals of {@link HistoryFit#total}, if a number can be given
     * @param logLikelihood that of the new fit: −∞ if some count then cannot happen, and NaN if there was no fit
     * @param warning why there is no number, or what is wrong with it
     * @param lowerBound whether the number means "at least"
     * @param stated the mean of what is changed: the servers, the service time or the patience. It is 1 for the length
     *     of line that customers accept, and NaN if it is not known.
     * @param varied that mean after the change
     */
    public record Variation(
            Assumption assumption,
            String change,
            OptionalDouble totalLost,
            double logLikelihood,
            Optional<String> warning,
            boolean lowerBound,
            double stated,
            double varied) {
        /**
         * A variation of unknown values.
         *
         * @param assumption which one
         * @param change the change in words
         * @param totalLost the mean lost
         * @param logLikelihood that of the new fit
         * @param warning if it starts with "at least", the number is a lower bound
         */
        public Variation(
                Assumption assumption,
                String change,
                OptionalDouble totalLost,
                double logLikelihood,
                Optional<String> warning) {
            this(
                    assumption,
                    change,
                    totalLost,
                    logLikelihood,
                    warning,
                    warning.filter(text -> text.startsWith("at least")).isPresent(),
                    Double.NaN,
                    Double.NaN);
        }
    }

    /**
     * How much the total depends on one input.
     *
     * @param input its key in a scenario, such as {@code service.mean}
     * @param low a low value of it
     * @param high a high one
     * @param lostAtLow the mean total at the low value, unless the records rule that value out
     * @param lostAtHigh the same at the high value
     * @param lowerBound whether the larger of those totals means "at least"
     * @param howToSettle what to count or time to learn the input, as a clause
     */
    public record Influence(
            String input,
            double low,
            double high,
            OptionalDouble lostAtLow,
            OptionalDouble lostAtHigh,
            boolean lowerBound,
            String howToSettle) {}

    private final FitResult result;
    private final @Nullable Learnt learnt;

    HistoryFit(FitResult result) {
        this(result, null);
    }

    HistoryFit(FitResult result, @Nullable Learnt learnt) {
        this.result = result;
        this.learnt = learnt;
    }

    /** {@return what the records show of staff, service and customers, if the fit is of a {@link ServiceLog}} */
    public Optional<Learnt> learnt() {
        return Optional.ofNullable(learnt);
    }

    /** {@return what the counts are of} */
    public Counted counted() {
        return result.counted();
    }

    /** {@return the cv of a day's level, fitted or stated} */
    public double demandCv() {
        return result.demandCv();
    }

    /** {@return the cv of an interval's own level, fitted or stated} */
    public double intervalCv() {
        return result.intervalCv();
    }

    /** {@return {@link #demandCv} with its 90% range, if the method gives one} */
    public Optional<Learnt.Value> demandCvRange() {
        return result.cvRanges().stream().findFirst();
    }

    /** {@return {@link #intervalCv} with its 90% range, if the method gives one} */
    public Optional<Learnt.Value> intervalCvRange() {
        return result.cvRanges().stream().skip(1).findFirst();
    }

    /** {@return the sum of the days' log-probabilities} */
    public double logLikelihood() {
        return result.logLikelihood();
    }

    /** {@return the standard error of the sum of the fitted rates, as a share of that sum} It is 0 if they were kept. */
    public double demandError() {
        return result.demandError();
    }

    /** {@return the rates by profile, in the order in which the profiles first appeared, and then by time} */
    public List<Rate> rates() {
        return result.rates();
    }

    /** {@return the days, in the order given} */
    public List<Day> days() {
        return result.days();
    }

    /** {@return the number lost in all the intervals that have a loss, if any has} Unless that is all, it is a lower bound. */
    public Optional<Loss> total() {
        return Optional.ofNullable(result.total());
    }

    /** {@return whether the total covers every interval of every day} */
    public boolean complete() {
        return days().stream().allMatch(Day::complete);
    }

    /**
     * {@return the total with one server fewer and more, slower and faster service, and less and more patient customers}
     * It is empty if it was not asked for, or there is no total.
     */
    public List<Variation> sensitivity() {
        return result.sensitivity();
    }

    /**
     * {@return the inputs that the total depends on, with the one that matters most first} They are those that were
     * marked as uncertain, or else those of the sensitivity.
     */
    public List<Influence> influences() {
        return result.influences();
    }

    /** {@return sentences about the fit as a whole} */
    public List<String> warnings() {
        return Warning.texts(result.warnings());
    }

    /** {@return the same warnings, with their kinds and places} */
    public List<Warning> typedWarnings() {
        return result.warnings();
    }

    /**
     * {@return the warnings of one day, with their kinds and places}
     *
     * @param day one of {@link #days}
     */
    public List<Warning> typedWarnings(Day day) {
        return result.dayWarnings().getOrDefault(day.label(), List.of());
    }
}
