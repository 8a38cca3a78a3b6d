package org.balkline;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.balkline.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A queue with balking on [0, T]: Poisson arrivals, a joining rule and a Markovian service mechanism, each constant
 * within a period. It starts empty. Immutable. Periods are numbered from 0, and a queue built without any has one.
 */
public final class BalkingQueue {
    private record Setting(double end, double arrivalRate, int servers, JoinRule rule, ServiceMechanism mechanism) {}

    private final List<Setting> periods;

    private BalkingQueue(List<Setting> periods) {
        this.periods = List.copyOf(periods);
    }

    /** {@return a builder with one server, at which everyone joins} */
    public static Builder builder() {
        return new Builder();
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

    BalkingQueue withArrivalRates(double[] rates) {
        List<Setting> changed = new ArrayList<>();
        for (Setting old : periods) {
            changed.add(new Setting(old.end(), rates[changed.size()], old.servers(), old.rule(), old.mechanism()));
        }
        return new BalkingQueue(changed);
    }

    /** Collects a queue's description. Its methods throw {@link InvalidInputException} on a bad value. */
    public static final class Builder {
        private final List<Period> periods = new ArrayList<>();
        private @Nullable Double horizon;
        private @Nullable Double arrivalRate;
        private @Nullable PhaseType service;
        private @Nullable ServiceMechanism mechanism;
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
         * @param count 0 or more
         * @return this builder
         */
        public Builder servers(int count) {
            servers = Require.count("servers", count, 0, Limits.SERVERS);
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
            checkStaffing(settings);
            return new BalkingQueue(settings);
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
            if (mechanism != null) {
                if (service != null || period.serviceMean != null) {
                    throw new InvalidInputException(
                            service != null ? "service" : "service_mean",
                            "cannot be combined with a mechanism of one's own");
                }
                return mechanism;
            }
            if (period.serviceMean != null) {
                double mean = period.serviceMean;
                return new Servers(service != null ? service.withMean(mean) : PhaseType.exponential(mean), staff);
            }
            if (service == null) {
                throw new InvalidInputException("service", "is missing");
            }
            return new Servers(service, staff);
        }

        private void checkStaffing(List<Setting> settings) {
            int first = settings.get(0).servers();
            for (Setting setting : settings) {
                if (service != null && service.stages() > 1 && setting.servers() != first) {
                    throw new InvalidInputException(
                            "servers",
                            "changes from " + first + " to " + setting.servers()
                                    + ", but staff can change only with exponential service (cv 1)");
                }
            }
        }
    }
}
