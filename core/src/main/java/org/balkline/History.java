package org.balkline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.balkline.history.FitRequest;
import org.balkline.history.HistoryFitter;
import org.balkline.history.ObservedDay;
import org.balkline.history.Uncertainty;
import org.jspecify.annotations.Nullable;

/**
 * The counts of many days at one site, from which the demand and the customers lost can be estimated. Immutable.
 *
 * <p>Days of one profile, such as all Mondays, share an arrival rate in each interval of the clock. On each day all
 * rates are multiplied by one unknown level, and each interval's by another. Both are gamma factors with mean 1.
 */
public final class History {
    private final FitRequest request;

    private History(FitRequest request) {
        this.request = request;
    }

    /** {@return a builder under which the rates and both cv's are fitted} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * {@return the likeliest model and the losses under it, with six more fits under other assumptions} The results are
     * the same to the bit on any number of threads.
     *
     * @param solver gives the threads and the back end, and hears of the progress; its tolerance does not apply. Under
     *     {@link Engine#COUNTS}, far larger queues are fitted exactly than otherwise. No other engine can fit, and
     *     asking for one gives a warning.
     * @throws InvalidInputException if no day's counts can happen, or the queue is too large
     */
    public HistoryFit fit(Solver solver) {
        return fit(solver, true);
    }

    /**
     * {@return the same as {@link #fit}, but with no sensitivity} It takes about half as long.
     *
     * @param solver as for {@link #fit}
     */
    public HistoryFit fitWithoutSensitivity(Solver solver) {
        return fit(solver, false);
    }

    private HistoryFit fit(Solver solver, boolean withSensitivity) {
        return solver.run((workspace, progress) ->
                new HistoryFit(HistoryFitter.fit(request, withSensitivity, solver.engine(), workspace, progress)));
    }

    /** Collects a history. Its methods throw {@link InvalidInputException} on a bad value. */
    public static final class Builder {
        private final List<ObservedDay> days = new ArrayList<>();
        private @Nullable Counted counted;
        private boolean keepRates;
        private OptionalDouble demandCv = OptionalDouble.empty();
        private OptionalDouble intervalCv = OptionalDouble.empty();
        private Uncertainty uncertainty = Uncertainty.NONE;
        private DoubleFunction<String> clock = Require::show;

        private Builder() {}

        /**
         * Adds a day.
         *
         * @param label names it in results and warnings
         * @param profile days with the same one share their rates, in intervals that start and end at the same time
         * @param opensAt the time on the clock that is the queue's time 0
         * @param queue the day's staff, service and customers. Unless the rates are kept, its arrival rates give only
         *     the shape of the demand inside each interval, and 0 means closed. An interval that is closed for longer than on other days gets that much less of
         *     the demand. The queue's cv's are ignored.
         * @param counts by interval or for the whole day, of the same kind on all days
         * @return this builder
         */
        public Builder day(String label, String profile, double opensAt, BalkingQueue queue, Observation counts) {
            if (!Double.isFinite(opensAt)) {
                throw new InvalidInputException("history", label + " must open at a finite time, not at " + opensAt);
            }
            if (!counts.isEmpty()) {
                if (counted != null && counted != counts.counted()) {
                    throw new InvalidInputException(
                            "history", label + " counts other events than the days before it; use served or joined");
                }
                counted = counts.counted();
            }
            days.add(new ObservedDay(
                    Objects.requireNonNull(label),
                    Objects.requireNonNull(profile),
                    opensAt,
                    queue,
                    counts.intervals(queue.horizon())));
            return this;
        }

        /**
         * Marks a span that the clocks went through twice. Its intervals have twice their usual arrival rate, so the
         * day's queue should also serve twice as fast in them.
         *
         * @param label that of a day which has been added
         * @param from the span's start on the clock
         * @param until its end
         * @return this builder
         */
        public Builder repeated(String label, double from, double until) {
            return amend(label, day -> day.withRepeated(from, until));
        }

        /**
         * Gives the moments at which a day's customers were counted. They take no part in the fit, but show far better
         * than the counts whether customers come in groups. A few thousand, from any of the days, are enough.
         *
         * @param label that of a day which has been added
         * @param times on the clock, one for each customer of that day, in any order
         * @return this builder
         */
        public Builder recordTimes(String label, double... times) {
            if (!Arrays.stream(times).allMatch(Double::isFinite)) {
                throw new InvalidInputException("history", label + " has a record whose time is not finite");
            }
            return amend(label, day -> day.withRecordTimes(times));
        }

        private Builder amend(String label, UnaryOperator<ObservedDay> change) {
            for (int number = days.size() - 1; number >= 0; number--) {
                if (days.get(number).label().equals(label)) {
                    days.set(number, change.apply(days.get(number)));
                    return this;
                }
            }
            throw new InvalidInputException("history", "has no day " + label + "; add the day first");
        }

        /**
         * Keeps the queues' own arrival rates, so that none is fitted.
         *
         * @return this builder
         */
        public Builder keepRates() {
            keepRates = true;
            return this;
        }

        /**
         * States the cv of a day's level, which is then not fitted.
         *
         * @param cv 0 or more
         * @return this builder
         */
        public Builder demandCv(double cv) {
            demandCv = OptionalDouble.of(Require.between("demand_cv", cv, 0, 3));
            return this;
        }

        /**
         * States the cv of an interval's own level, which is then not fitted.
         *
         * @param cv 0 or more
         * @return this builder
         */
        public Builder intervalCv(double cv) {
            intervalCv = OptionalDouble.of(Require.between("interval_cv", cv, 0, 3));
            return this;
        }

        /**
         * Gives a 90% range for an input, which the ranges of the losses then cover. Their means stay those of the
         * stated value. If that differs from period to period, the range is for its mean over the open time, and all
         * periods move in proportion.
         *
         * @param input {@code servers}, {@code service.mean}, {@code service.cv} or {@code patience}
         * @param low the value that it is below one time in twenty
         * @param high the value that it is above as often
         * @return this builder
         */
        public Builder uncertain(String input, double low, double high) {
            uncertainty = uncertainty.withRange(input, low, high);
            return this;
        }

        /**
         * Gives the true loss of a day on which someone counted it. The losses of all other days are scaled to agree
         * with such days. The rates are not.
         *
         * @param label the day's
         * @param lost those who balked or reneged on it
         * @return this builder
         */
        public Builder knownLost(String label, long lost) {
            uncertainty = uncertainty.withKnownLost(label, lost);
            return this;
        }

        /**
         * Sets how warnings write a time on the clock. By default it is a number.
         *
         * @param format a pure function, which any thread may call
         * @return this builder
         */
        public Builder clock(DoubleFunction<String> format) {
            clock = Objects.requireNonNull(format);
            return this;
        }

        /** {@return the history, if anything was counted in it} */
        public History build() {
            if (counted == null) {
                throw new InvalidInputException("history", days.isEmpty() ? "has no days" : "has no counts");
            }
            return new History(
                    new FitRequest(List.copyOf(days), counted, keepRates, demandCv, intervalCv, uncertainty, clock));
        }
    }
}
