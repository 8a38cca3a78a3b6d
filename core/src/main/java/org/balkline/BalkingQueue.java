package org.balkline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A queue with balking on [0, T]: Poisson arrivals, a joining rule and a Markovian service mechanism, each constant
 * within a period. Immutable. Periods are numbered from 0, and a queue built without any has one.
 */
public final class BalkingQueue {
    private record Setting(double end, double arrivalRate, int servers, JoinRule rule, ServiceMechanism mechanism) {}

    /** The number of servers that stands for a server for everyone. */
    public static final int UNLIMITED_SERVERS = Integer.MAX_VALUE;

    private final List<Setting> periods;
    private final int initialInSystem;
    private final double demandCv;
    private final double intervalCv;

    private BalkingQueue(List<Setting> periods, int initialInSystem, double demandCv, double intervalCv) {
        this.periods = List.copyOf(periods);
        this.initialInSystem = initialInSystem;
        this.demandCv = demandCv;
        this.intervalCv = intervalCv;
    }

    /** {@return a builder with one server, at which everyone joins} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * {@return a builder that starts as this queue} A value that all periods share becomes the builder's own, so setting
     * it again changes the whole day. Where the periods differ, each keeps its value.
     */
    public Builder toBuilder() {
        Builder builder = builder()
                .initialInSystem(initialInSystem)
                .demandCv(demandCv)
                .intervalCv(intervalCv)
                .arrivalRate(arrivalRate(0))
                .servers(servers(0))
                .patience(patience(0))
                .joinProbability(joinRule(0));
        service(0).ifPresentOrElse(builder::service, () -> builder.mechanism(mechanism(0)));
        if (periodCount() == 1) {
            return builder.horizon(horizon());
        }
        List<Period> day = periods.stream().map(own -> Period.until(own.end())).toList();
        day = whereTheyDiffer(day, this::arrivalRate, Period::arrivalRate);
        day = whereTheyDiffer(day, this::servers, Period::servers);
        day = whereTheyDiffer(day, this::patience, Period::patience);
        day = whereTheyDiffer(day, this::joinRule, (period, rule) -> period.joinProbability(rule));
        day = whereTheyDiffer(
                day, period -> service(period).map(PhaseType::mean).orElse(1.0), Period::serviceMean);
        day.forEach(builder::period);
        return builder;
    }

    private static <T> List<Period> whereTheyDiffer(
            List<Period> day, IntFunction<T> value, BiFunction<Period, T, Period> set) {
        return IntStream.range(0, day.size()).mapToObj(value).distinct().count() == 1
                ? day
                : IntStream.range(0, day.size())
                        .mapToObj(period -> set.apply(day.get(period), value.apply(period)))
                        .toList();
    }

    /** {@return the horizon T} */
    public double horizon() {
        return periodEnd(periodCount() - 1);
    }

    /** {@return the number of periods N that start before the horizon} */
    public int periodCount() {
        return periods.size();
    }

    /**
     * {@return the number of the period that holds a time} The very time of a change belongs to the period that ends.
     *
     * @param time from 0 to the horizon
     */
    public int periodAt(double time) {
        int low = 0;
        int high = periodCount() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (periodEnd(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * {@return the time at which a period ends}
     *
     * @param period the period's number
     */
    public double periodEnd(int period) {
        return periods.get(period).end();
    }

    /**
     * {@return the arrival rate λ, those who balk included}
     *
     * @param period the period's number
     */
    public double arrivalRate(int period) {
        return periods.get(period).arrivalRate();
    }

    /**
     * {@return the servers on duty}
     *
     * @param period the period's number
     */
    public int servers(int period) {
        return periods.get(period).servers();
    }

    /**
     * {@return the joining rule β}
     *
     * @param period the period's number
     */
    public JoinRule joinRule(int period) {
        return periods.get(period).rule();
    }

    /**
     * {@return the service time at a period's speed, or nothing if the queue has a mechanism of the user's own}
     *
     * @param period the period's number
     */
    public Optional<PhaseType> service(int period) {
        return mechanism(period) instanceof Servers servers ? Optional.of(servers.service()) : Optional.empty();
    }

    /**
     * {@return the service mechanism, built in or the user's own}
     *
     * @param period the period's number
     */
    public ServiceMechanism mechanism(int period) {
        return periods.get(period).mechanism();
    }

    /**
     * {@return the mean time that those without a server will wait, or infinity if no patience was set}
     *
     * @param period the period's number
     */
    public double patience(int period) {
        return mechanism(period) instanceof Servers servers ? servers.patience() : Double.POSITIVE_INFINITY;
    }

    /** {@return the number present at time 0} */
    public int initialInSystem() {
        return initialInSystem;
    }

    /** {@return the standard deviation of the day's level of demand, or 0 if demand is known} */
    public double demandCv() {
        return demandCv;
    }

    /** {@return the standard deviation of each interval's own level of demand} */
    public double intervalCv() {
        return intervalCv;
    }

    /**
     * {@return a copy with other arrival rates}
     *
     * @param rates one for each period
     */
    public BalkingQueue withArrivalRates(double... rates) {
        return withEach(
                "arrival_rate",
                rates.length,
                (old, period) -> new Setting(
                        old.end(),
                        Require.nonNegative("arrival_rate", rates[period]),
                        old.servers(),
                        old.rule(),
                        old.mechanism()));
    }

    /**
     * {@return a copy with other staff}
     *
     * @param servers one number for each period
     */
    public BalkingQueue withServers(int... servers) {
        return withEach("servers", servers.length, (old, period) -> {
            int staff = Require.servers(servers[period]);
            ServiceMechanism mechanism =
                    old.mechanism() instanceof Servers own ? own.withServers(staff) : old.mechanism();
            return new Setting(old.end(), old.arrivalRate(), staff, old.rule(), mechanism);
        });
    }

    /**
     * {@return a copy whose demand varies by other amounts}
     *
     * @param ofDays as for {@link Builder#demandCv}
     * @param ofIntervals as for {@link Builder#intervalCv}
     */
    public BalkingQueue withLevelCvs(double ofDays, double ofIntervals) {
        return new BalkingQueue(
                periods,
                initialInSystem,
                Require.levelCv("demand_cv", ofDays),
                Require.levelCv("interval_cv", ofIntervals));
    }

    private BalkingQueue withEach(String parameter, int given, BiFunction<Setting, Integer, Setting> change) {
        if (given != periodCount()) {
            throw new InvalidInputException(parameter, "has " + given + " values for " + periodCount() + " periods");
        }
        List<Setting> changed = IntStream.range(0, given)
                .mapToObj(period -> change.apply(periods.get(period), period))
                .toList();
        return new BalkingQueue(changed, initialInSystem, demandCv, intervalCv);
    }

    /** Collects a queue's description. Its methods throw {@link InvalidInputException} on a bad value. */
    public static final class Builder {
        private final List<Period> periods = new ArrayList<>();
        private @Nullable Double horizon;
        private @Nullable Double arrivalRate;
        private @Nullable PhaseType service;
        private @Nullable ServiceMechanism mechanism;
        private @Nullable Double patience;
        private int initialInSystem;
        private double demandCv;
        private double intervalCv;
        private int servers = 1;
        private JoinRule rule = (inSystem, onDuty) -> 1;

        private Builder() {}

        /**
         * Sets the horizon T. It defaults to the end of the last period, and cuts off periods that go past it.
         *
         * @param time a positive time
         * @return this builder
         */
        public Builder horizon(double time) {
            horizon = Require.positive("horizon", time);
            return this;
        }

        /**
         * Sets the arrival rate λ.
         *
         * @param rate arrivals per unit of time, those who balk included
         * @return this builder
         */
        public Builder arrivalRate(double rate) {
            arrivalRate = Require.nonNegative("arrival_rate", rate);
            return this;
        }

        /**
         * Sets the service time of each server.
         *
         * @param time its distribution
         * @return this builder
         */
        public Builder service(PhaseType time) {
            service = Objects.requireNonNull(time);
            return this;
        }

        /**
         * Sets a service mechanism of one's own, in place of {@link #service}. The number of servers then only goes to
         * the joining rule.
         *
         * @param own the mechanism, for all periods
         * @return this builder
         */
        public Builder mechanism(ServiceMechanism own) {
            mechanism = Objects.requireNonNull(own);
            return this;
        }

        /**
         * Sets the number of servers.
         *
         * @param count 0 or more, or {@link #UNLIMITED_SERVERS}
         * @return this builder
         */
        public Builder servers(int count) {
            servers = Require.servers(count);
            return this;
        }

        /**
         * Sets how long those without a server will wait before they renege. Those in service stay.
         *
         * @param mean the mean of an exponential time, or infinity if nobody reneges
         * @return this builder
         */
        public Builder patience(double mean) {
            patience = Require.patience(mean);
            return this;
        }

        /**
         * Sets the line at opening. They do not count as joined, and those with a server start a fresh service.
         *
         * @param count the number present at time 0
         * @return this builder
         */
        public Builder initialInSystem(int count) {
            initialInSystem = Require.count("initial_in_system", count, 0, Limits.ROWS / 2);
            return this;
        }

        /**
         * Multiplies all arrival rates by one unknown gamma factor with mean 1: the day's level.
         *
         * @param cv its standard deviation, from 0 to 3
         * @return this builder
         */
        public Builder demandCv(double cv) {
            demandCv = Require.levelCv("demand_cv", cv);
            return this;
        }

        /**
         * Gives each of {@link Observation#intervals} a further, independent gamma factor with mean 1.
         *
         * @param cv its standard deviation, from 0 to 3
         * @return this builder
         */
        public Builder intervalCv(double cv) {
            intervalCv = Require.levelCv("interval_cv", cv);
            return this;
        }

        /**
         * Sets the joining rule.
         *
         * @param byInSystem β as a function of the number in the system
         * @return this builder
         */
        public Builder joinProbability(IntToDoubleFunction byInSystem) {
            return joinProbability(Period.ignoringServers(byInSystem));
        }

        /**
         * Sets a joining rule that also depends on the staff.
         *
         * @param joinRule β
         * @return this builder
         */
        public Builder joinProbability(JoinRule joinRule) {
            rule = Objects.requireNonNull(joinRule);
            return this;
        }

        /**
         * Appends a period.
         *
         * @param period one that ends later than the last
         * @return this builder
         */
        public Builder period(Period period) {
            if (periods.size() == Limits.PERIODS) {
                throw new InvalidInputException("periods", "there are more than the limit of " + Limits.PERIODS);
            }
            if (period.until <= lastEnd()) {
                throw new InvalidInputException(
                        "until",
                        "must be later than the previous period's end, " + Require.show(lastEnd()) + ", but is "
                                + Require.show(period.until));
            }
            periods.add(period);
            return this;
        }

        /**
         * Removes all periods, so that others can take their place.
         *
         * @return this builder
         */
        public Builder clearPeriods() {
            periods.clear();
            return this;
        }

        /** {@return the queue, if the description is complete and consistent} */
        public BalkingQueue build() {
            double end = horizon != null ? horizon : lastEnd();
            if (end == 0) {
                throw new InvalidInputException("horizon", "is missing; give it, or periods");
            }
            if (!periods.isEmpty() && lastEnd() < end) {
                throw new InvalidInputException(
                        "periods",
                        "stop at " + Require.show(lastEnd()) + ", short of the horizon " + Require.show(end));
            }
            List<Setting> settings = new ArrayList<>();
            for (Period period : periods.isEmpty() ? List.of(Period.until(end)) : periods) {
                settings.add(resolve(period, end));
                if (period.until >= end) {
                    break;
                }
            }
            return new BalkingQueue(settings, initialInSystem, demandCv, intervalCv);
        }

        private double lastEnd() {
            return periods.isEmpty() ? 0 : periods.get(periods.size() - 1).until;
        }

        private Setting resolve(Period period, double end) {
            Double rate = period.arrivalRate != null ? period.arrivalRate : arrivalRate;
            if (rate == null) {
                throw new InvalidInputException(
                        "arrival_rate",
                        periods.isEmpty()
                                ? "is missing"
                                : "is missing for the period until " + Require.show(period.until));
            }
            int staff = period.servers != null ? period.servers : servers;
            JoinRule joining = period.rule != null ? period.rule : rule;
            return new Setting(Math.min(period.until, end), rate, staff, joining, mechanismOf(period, staff));
        }

        private ServiceMechanism mechanismOf(Period period, int staff) {
            Double waits = period.patience != null ? period.patience : patience;
            double meanPatience = waits != null ? waits : Double.POSITIVE_INFINITY;
            if (mechanism != null) {
                if (Double.isFinite(meanPatience)) {
                    throw new InvalidInputException(
                            "patience",
                            "cannot be combined with a mechanism of one's own, which marks its own reneges");
                }
                if (service != null || period.serviceMean != null) {
                    throw new InvalidInputException(
                            service != null ? "service" : "service_mean",
                            "cannot be combined with a mechanism of one's own");
                }
                return mechanism;
            }
            if (period.serviceMean != null) {
                double mean = period.serviceMean;
                return new Servers(
                        service != null ? service.withMean(mean) : PhaseType.exponential(mean), staff, meanPatience);
            }
            if (service == null) {
                throw new InvalidInputException("service", "is missing");
            }
            return new Servers(service, staff, meanPatience);
        }
    }
}
