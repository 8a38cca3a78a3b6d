package org.balkline;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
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
    final @Nullable Double patience;
    final @Nullable JoinRule rule;

    private Period(
            double until,
            @Nullable Double arrivalRate,
            @Nullable Integer servers,
            @Nullable Double serviceMean,
            @Nullable Double patience,
            @Nullable JoinRule rule) {
        this.until = until;
        this.arrivalRate = arrivalRate;
        this.servers = servers;
        this.serviceMean = serviceMean;
        this.patience = patience;
        this.rule = rule;
    }

    /**
     * A period that sets nothing yet.
     *
     * @param end the time at which it ends, Tₙ
     * @return the period
     */
    public static Period until(double end) {
        return new Period(Require.positive("until", end), null, null, null, null, null);
    }

    /**
     * Sets the arrival rate λₙ.
     *
     * @param rate arrivals per unit of time, those who balk included
     * @return the changed period
     */
    public Period arrivalRate(double rate) {
        return new Period(until, Require.nonNegative("arrival_rate", rate), servers, serviceMean, patience, rule);
    }

    /**
     * Sets the staff. New servers take waiting customers at once. Idle servers leave first. Beyond those, a busy server
     * chosen at random hands its customer back to the head of the line, and that service starts afresh.
     *
     * @param count 0 or more, or {@link BalkingQueue#UNLIMITED_SERVERS}
     * @return the changed period
     */
    public Period servers(int count) {
        return new Period(until, arrivalRate, Require.servers(count), serviceMean, patience, rule);
    }

    /**
     * Rescales the service distribution, for services in progress too.
     *
     * @param mean the mean service time at this period's speed
     * @return the changed period
     */
    public Period serviceMean(double mean) {
        return new Period(until, arrivalRate, servers, Require.positive("service_mean", mean), patience, rule);
    }

    /**
     * Sets how long those without a server will wait.
     *
     * @param mean the mean of an exponential time, or infinity if nobody reneges
     * @return the changed period
     */
    public Period patience(double mean) {
        return new Period(until, arrivalRate, servers, serviceMean, Require.patience(mean), rule);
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
        return new Period(until, arrivalRate, servers, serviceMean, patience, Objects.requireNonNull(joinRule));
    }

    static JoinRule ignoringServers(IntToDoubleFunction byInSystem) {
        Objects.requireNonNull(byInSystem);
        return (inSystem, onDuty) -> byInSystem.applyAsDouble(inSystem);
    }
}
