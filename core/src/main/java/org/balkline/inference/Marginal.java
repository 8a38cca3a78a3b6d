package org.balkline.inference;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.balkline.engine.JointStates;
import org.balkline.engine.Law;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Law} at one time, summed over the phases: all that results need of it, in little memory.
 *
 * @param inSystem the distribution of ℓ, from {@code firstInSystem}
 * @param sums each lane's sum, in any one unit
 * @param centre the lanes hold moments of the tally less this
 * @param range Λ, the most that the tally's mean can be on any path of the queue
 * @param meanCount the mean number counted since time 0, if the lanes asked for it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Marginal(
        double time,
        int firstInSystem,
        double[] inSystem,
        double[] sums,
        double centre,
        double range,
        double meanCount,
        @Nullable JointStates states) {

    static Marginal of(Law law, double range) {
        double[] sums = new double[law.byRow().length];
        Arrays.setAll(sums, law::sum);
        return new Marginal(
                law.time(),
                law.firstInSystem(),
                law.inSystem(),
                sums,
                law.centre(),
                range,
                law.meanCount(),
                law.states());
    }

    /** This without its states, whose memory may be reused. */
    Marginal alone() {
        return new Marginal(time, firstInSystem, inSystem, sums, centre, range, meanCount, null);
    }

    /** A lane's mean. */
    public double lane(int lane) {
        return Law.clean(sums[lane] / sums[0]);
    }

    /** The tally's factorial moment of an order. */
    public double moment(int order) {
        return Law.clean(Law.uncentred(sums, 0, 1, order, centre) / sums[0]) * Law.factorial(order);
    }

    /** The tally's variance less its mean, which is 0 for a Poisson count. */
    public double excessVariance() {
        return lane(2) * 2 - lane(1) * lane(1);
    }

    public double meanInSystem() {
        return firstInSystem + meanOffset();
    }

    public double varInSystem() {
        double mean = meanOffset();
        double variance = 0;
        for (int i = 0; i < inSystem.length; i++) {
            variance += (i - mean) * (i - mean) * inSystem[i];
        }
        return variance;
    }

    /** The mean of a function of the number in the system. */
    public double mean(IntToDoubleFunction ofInSystem) {
        double mean = 0;
        for (int i = 0; i < inSystem.length; i++) {
            mean += ofInSystem.applyAsDouble(firstInSystem + i) * inSystem[i];
        }
        return mean;
    }

    private double meanOffset() {
        return mean(length -> length - firstInSystem);
    }
}
