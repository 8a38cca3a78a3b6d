package org.balkline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleToIntFunction;
import org.balkline.history.Influences;
import org.balkline.history.Uncertainty;
import org.balkline.timestamps.Stated;
import org.balkline.timestamps.TimesFitter;
import org.balkline.visits.RecordedDay;
import org.jspecify.annotations.Nullable;

/**
 * The times of the customers who were served at one site on many days, from which the staff, the service, the demand and
 * the customers lost can be learnt. What is stated is kept, and the rest is learnt. Immutable.
 *
 * <p>Demand varies as in a {@link History}. All times are on one clock, in any unit, and run on past midnight within a day.
 */
public final class ServiceLog {
    /**
     * One customer who was served. A record that cannot be right, such as one that ends before it starts, is accepted here.
     * The fit counts and names it.
     *
     * @param arrived when the customer joined the line, or NaN if that was not recorded
     * @param start when service began
     * @param end when it ended
     * @param server who served, if that was recorded
     * @param row the number by which warnings name the record, such as its line in a file
     */
    @SuppressWarnings("exports") // The annotation is not needed at run time.
    public record Visit(
            double arrived,
            double start,
            double end,
            @Nullable String server,
            long row) {
        /** Refuses a time that is not finite. */
        public Visit {
            if (Double.isInfinite(arrived) || !Double.isFinite(start) || !Double.isFinite(end)) {
                throw new InvalidInputException(
                        "history", "row " + row + " must have finite times, but has " + List.of(arrived, start, end));
            }
        }
    }

    private final List<RecordedDay> days;
    private final Stated stated;
    private final Uncertainty uncertainty;

    private ServiceLog(List<RecordedDay> days, Stated stated, Uncertainty uncertainty) {
        this.days = days;
        this.stated = stated;
        this.uncertainty = uncertainty;
    }

    /** {@return a builder under which nothing is stated} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * {@return the demand and the losses, with {@link HistoryFit#learnt}} The counts are of services that ended. The
     * results are the same to the bit on any number of threads.
     *
     * @param solver gives the threads, and the listener for progress
     * @throws InvalidInputException if fewer than 30 records can be used
     */
    public HistoryFit fit(Solver solver) {
        return solver.run((workspace, progress) -> {
            TimesFitter.Result result = TimesFitter.fit(days, stated, uncertainty, workspace, progress);
            return new HistoryFit(result.fit(), result.learnt());
        });
    }

    /** Collects a log. Its methods throw {@link InvalidInputException} on a bad value. */
    public static final class Builder {
        private final Map<String, RecordedDay> days = new LinkedHashMap<>();
        private @Nullable DoubleToIntFunction servers;
        private @Nullable PhaseType service;
        private @Nullable JoinRule rule;
        private OptionalDouble patience = OptionalDouble.empty();
        private OptionalDouble demandCv = OptionalDouble.empty();
        private OptionalDouble intervalCv = OptionalDouble.empty();
        private Uncertainty uncertainty = Uncertainty.NONE;
        private DoubleFunction<String> clock = Require::show;
        private DoubleFunction<String> duration = Influences::show;

        private Builder() {}

        /**
         * Adds a day. If it opened late, closed early or had an outage, the fit finds that.
         *
         * @param label names it in results and warnings, and no other day
         * @param profile days with the same one share their rates
         * @param edges the bounds of the intervals by which results are given, from opening to closing
         * @param visits in any order
         * @return this builder
         */
        public Builder day(String label, String profile, double[] edges, List<Visit> visits) {
            boolean rising = edges.length > 1;
            for (int i = 1; i < edges.length; i++) {
                rising &= edges[i] > edges[i - 1] && Double.isFinite(edges[i] - edges[i - 1]);
            }
            if (!rising) {
                throw new InvalidInputException(
                        "history", label + " needs two or more edges, which are finite and rise");
            }
            RecordedDay day = new RecordedDay(
                    Objects.requireNonNull(label), Objects.requireNonNull(profile), edges.clone(), List.copyOf(visits));
            if (days.putIfAbsent(label, day) != null) {
                throw new InvalidInputException("history", "has two days with the label " + label);
            }
            return this;
        }

        /**
         * States the staff, which the days' queues and a stated joining rule then have.
         *
         * @param byClock the number of servers at a time on the clock
         * @return this builder
         */
        public Builder servers(DoubleToIntFunction byClock) {
            Objects.requireNonNull(byClock);
            servers = time -> Require.servers(byClock.applyAsInt(time));
            return this;
        }

        /**
         * States the service time, which the days' queues then have.
         *
         * @param time its distribution, wrap-up included
         * @return this builder
         */
        public Builder service(PhaseType time) {
            service = Objects.requireNonNull(time);
            return this;
        }

        /**
         * States how long customers wait before they renege. Nobody then balks, unless a joining rule is stated too.
         *
         * @param mean the mean of an exponential time, or infinity
         * @return this builder
         */
        public Builder patience(double mean) {
            patience = OptionalDouble.of(Require.patience(mean));
            return this;
        }

        /**
         * States the joining rule. Nobody then reneges, unless a patience is stated too.
         *
         * @param joinRule β
         * @return this builder
         */
        public Builder joinProbability(JoinRule joinRule) {
            rule = Objects.requireNonNull(joinRule);
            return this;
        }

        /**
         * States the cv of a day's level.
         *
         * @param cv 0 or more
         * @return this builder
         */
        public Builder demandCv(double cv) {
            demandCv = OptionalDouble.of(Require.between("demand_cv", cv, 0, 3));
            return this;
        }

        /**
         * States the cv of an interval's own level.
         *
         * @param cv 0 or more
         * @return this builder
         */
        public Builder intervalCv(double cv) {
            intervalCv = OptionalDouble.of(Require.between("interval_cv", cv, 0, 3));
            return this;
        }

        /**
         * Gives a 90% range for an input, as {@link History.Builder#uncertain} does. Only that of {@code patience} moves
         * the losses, because the records show the rest. If no patience is stated, it is the geometric mean of the ends.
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
         * Gives the true loss of a day, as {@link History.Builder#knownLost} does.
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

        /**
         * Sets how warnings write a length of time. By default it is a number.
         *
         * @param format a pure function, which any thread may call
         * @return this builder
         */
        public Builder duration(DoubleFunction<String> format) {
            duration = Objects.requireNonNull(format);
            return this;
        }

        /** {@return the log, if it has any days} */
        public ServiceLog build() {
            if (days.isEmpty()) {
                throw new InvalidInputException("history", "has no days");
            }
            uncertainty.requireDays(days.keySet());
            return new ServiceLog(
                    new ArrayList<>(days.values()),
                    new Stated(servers, service, patience, rule, demandCv, intervalCv, clock, duration),
                    uncertainty);
        }
    }
}
