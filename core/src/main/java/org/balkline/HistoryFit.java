package org.balkline;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.balkline.history.Conclusions;
import org.balkline.history.ObservedDay;
import org.balkline.history.Results;
import org.balkline.history.Results.FittedDay;
import org.balkline.history.Results.FittedSlot;
import org.balkline.history.Results.Posterior;
import org.balkline.history.Results.Range;
import org.balkline.history.Results.Refit;
import org.jspecify.annotations.Nullable;

/**
 * The likeliest demand behind a {@link History}, and the customers lost under it. Immutable. A value that the counts
 * cannot support is absent, and a warning says why. All times are on the clock.
 */
public final class HistoryFit {
    /**
     * A number of customers who balked or reneged, given the counts. Its spread includes the doubt in the fitted rates
     * and cv's, but none about the staff, the service or the customers' patience.
     *
     * @param mean the mean
     * @param standardDeviation the standard deviation
     * @param q05 the 5% quantile
     * @param q95 the 95% quantile
     */
    public record Loss(double mean, double standardDeviation, long q05, long q95) {}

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
     * @param warning why there is no number, or what is wrong with it. If it starts with "at least", the number is a
     *     lower bound.
     */
    public record Variation(
            Assumption assumption,
            String change,
            OptionalDouble totalLost,
            double logLikelihood,
            Optional<String> warning) {}

    private final Counted counted;
    private final double demandCv;
    private final double intervalCv;
    private final double logLikelihood;
    private final List<Rate> rates;
    private final List<Day> days;
    private final @Nullable Range total;
    private final List<Variation> sensitivity;
    private final List<String> warnings;

    HistoryFit(Counted counted, Results results) {
        Conclusions conclusions = results.conclusions();
        this.counted = counted;
        demandCv = conclusions.demandCv;
        intervalCv = conclusions.intervalCv;
        logLikelihood = conclusions.logLikelihood;
        rates = conclusions.rates.stream().map(HistoryFit::rate).toList();
        days = conclusions.days.stream().map(HistoryFit::day).toList();
        total = conclusions.total;
        sensitivity = results.sensitivity().stream().map(HistoryFit::variation).toList();
        warnings = List.copyOf(results.warnings());
    }

    private static Rate rate(FittedSlot slot) {
        return new Rate(
                slot.profile(),
                slot.from(),
                slot.until(),
                known(slot.rate().rate()),
                slot.rate().lowest(),
                slot.rate().highest(),
                slot.days(),
                (double) slot.count() / slot.days(),
                slot.expectedCount());
    }

    private static Day day(FittedDay day) {
        ObservedDay given = day.given();
        List<Interval> intervals = IntStream.range(0, day.intervals().size())
                .mapToObj(i -> interval(given, i, day.intervals().get(i)))
                .toList();
        return new Day(
                given.label(),
                given.profile(),
                day.queue(),
                intervals.stream()
                        .mapToLong(interval -> interval.count().orElse(0))
                        .sum(),
                day.whole().expectedCount(),
                loss(day.whole().lost()),
                intervals.stream().allMatch(interval -> interval.lost().isPresent()),
                known(day.whole().level()),
                known(day.whole().logChance()),
                day.whole().warnings(),
                intervals);
    }

    private static Interval interval(ObservedDay day, int number, Posterior found) {
        Observation.Interval given = day.intervals().get(number);
        return new Interval(
                day.opensAt() + day.from(number),
                day.opensAt() + given.until(),
                given.count(),
                found.expectedCount(),
                loss(found.lost()),
                known(found.level()),
                known(found.logChance()),
                found.warnings());
    }

    private static Variation variation(Refit refit) {
        return new Variation(
                Assumption.valueOf(refit.varied().name()),
                refit.change(),
                known(refit.lost()),
                refit.logLikelihood(),
                Optional.ofNullable(refit.warning()));
    }

    private static Optional<Loss> loss(@Nullable Range lost) {
        return Optional.ofNullable(lost)
                .map(law -> new Loss(law.mean(), law.standardDeviation(), law.q05(), law.q95()));
    }

    private static OptionalDouble known(double value) {
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** {@return what the counts are of} */
    public Counted counted() {
        return counted;
    }

    /** {@return the cv of a day's level, fitted or stated} */
    public double demandCv() {
        return demandCv;
    }

    /** {@return the cv of an interval's own level, fitted or stated} */
    public double intervalCv() {
        return intervalCv;
    }

    /** {@return the sum of the days' log-probabilities} */
    public double logLikelihood() {
        return logLikelihood;
    }

    /** {@return the rates by profile, in the order in which the profiles first appeared, and then by time} */
    public List<Rate> rates() {
        return rates;
    }

    /** {@return the days, in the order given} */
    public List<Day> days() {
        return days;
    }

    /** {@return the number lost in all the intervals that have a loss, if any has} */
    public Optional<Loss> total() {
        return loss(total);
    }

    /** {@return whether the total covers every interval of every day} */
    public boolean complete() {
        return days.stream().allMatch(Day::complete);
    }

    /**
     * {@return the total with one server fewer and more, slower and faster service, and less and more patient customers}
     * It is empty if it was not asked for, or there is no total.
     */
    public List<Variation> sensitivity() {
        return sensitivity;
    }

    /** {@return sentences about the fit as a whole} */
    public List<String> warnings() {
        return warnings;
    }
}
