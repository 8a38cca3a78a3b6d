package org.balkline;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.balkline.runtime.Limits;
import org.jspecify.annotations.Nullable;

/**
 * A time with constant rates, which starts where the previous one ends. What it leaves unset comes from the
 * queue's builder. Immutable: each method returns a changed copy.
 */
public final class Period {
    final double until;
    final @Nullable Double arrivalRate;
    final @Nullable Integer servers;
    final @Nullable Double serviceMean;
    final @Nullable JoinRule rule;

    private Period(
            double until,
            @Nullable Double arrivalRate,
            @Nullable Integer servers,
            @Nullable Double serviceMean,
            @Nullable JoinRule rule) {
        this.until = until;
        this.arrivalRate = arrivalRate;
        this.servers = servers;
        this.serviceMean = serviceMean;
        this.rule = rule;
    }

    /**
     * A period that sets nothing yet.
     *
     * @param end the time at which it ends, Tₙ
     * @return the period
     */
    public static Period until(double end) {
        return new Period(Require.positive("until", end), null, null, null, null);
    }

    /**
     * Sets the arrival rate λₙ.
     *
     * @param rate arrivals per unit of time, those who balk included
     * @return the changed period
     */
    public Period arrivalRate(double rate) {
        return new Period(until, Require.nonNegative("arrival_rate", rate), servers, serviceMean, rule);
    }

    /**
     * Sets the staff. A customer whose server leaves goes back to the head of the line.
     *
     * @param count 0 or more; it may differ between periods for exponential service only
     * @return the changed period
     */
    public Period servers(int count) {
        return new Period(until, arrivalRate, Require.count("servers", count, 0, Limits.SERVERS), serviceMean, rule);
    }

    /**
     * Rescales the service distribution, for services in progress too.
     *
     * @param mean the mean service time at this period's speed
     * @return the changed period
     */
    public Period serviceMean(double mean) {
        return new Period(until, arrivalRate, servers, Require.positive("service_mean", mean), rule);
    }

    /**
     * Sets the joining rule.
     *
     * @param byInSystem β as a function of the number in the system
     * @return the changed period
     */
    public Period joinProbability(IntToDoubleFunction byInSystem) {
        return joinProbability(ignoringServers(byInSystem));
    }

    /**
     * Sets a joining rule that also depends on the staff.
     *
     * @param joinRule β
     * @return the changed period
     */
    public Period joinProbability(JoinRule joinRule) {
        return new Period(until, arrivalRate, servers, serviceMean, Objects.requireNonNull(joinRule));
    }

    static JoinRule ignoringServers(IntToDoubleFunction byInSystem) {
        Objects.requireNonNull(byInSystem);
        return (inSystem, onDuty) -> byInSystem.applyAsDouble(inSystem);
    }
}
