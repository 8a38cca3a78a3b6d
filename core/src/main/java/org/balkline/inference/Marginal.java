package org.balkline.inference;

import java.util.Arrays;
import java.util.List;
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

    /** The mixture of laws at one time, without states. The weights sum to about 1. */
    static Marginal mixture(List<Marginal> parts, double[] weights) {
        int first = parts.stream().mapToInt(Marginal::firstInSystem).min().orElseThrow();
        int end = parts.stream()
                .mapToInt(part -> part.firstInSystem + part.inSystem.length)
                .max()
                .orElseThrow();
        double range = parts.stream().mapToDouble(Marginal::range).max().orElseThrow();
        double total = Arrays.stream(weights).sum();
        double centre = 0;
        double count = 0;
        for (int i = 0; i < weights.length; i++) {
            centre += weights[i] / total * parts.get(i).centre;
            // About the first part's, so that a count that all agree on stays exact.
            count += weights[i] / total * (parts.get(i).meanCount - parts.get(0).meanCount);
        }
        double[] lengths = new double[end - first];
        double[] sums = new double[parts.get(0).sums.length];
        for (int i = 0; i < weights.length; i++) {
            Marginal part = parts.get(i);
            for (int x = 0; x < part.inSystem.length; x++) {
                lengths[part.firstInSystem - first + x] += weights[i] * part.inSystem[x];
            }
            for (int lane = 0; lane < sums.length; lane++) {
                sums[lane] += weights[i] * Law.uncentred(part.sums, 0, 1, lane, part.centre - centre) / part.sums[0];
            }
        }
        Marginal any = parts.get(0);
        return new Marginal(any.time, first, Law.normalised(lengths), sums, centre, range, any.meanCount + count, null);
    }

    /** This without its states, whose memory may be reused. */
    Marginal alone() {
        return with(0, null);
    }

    /** This with other states, and with so many more counted. */
    Marginal with(int earlier, @Nullable JointStates joint) {
        return new Marginal(time, firstInSystem, inSystem, sums, centre, range, meanCount + earlier, joint);
    }

    /** A lane's mean. */
    public double lane(int lane) {
        return Law.clean(sums[lane] / sums[0]);
    }

    /** The tally's factorial moment of an order. */
    public double moment(int order) {
        return Law.clean(uncentred(order)) * Law.factorial(order);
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

    /**
     * The largest difference from another law in anything that results are made of, on the scale max(1, value). The
     * lanes up to {@code order} hold moments, which are reported times their factorials.
     */
    double distance(Marginal other, int order) {
        double most = Math.max(
                Law.apart(meanInSystem(), other.meanInSystem()), Law.apart(varInSystem(), other.varInSystem()));
        most = Math.max(most, Law.apart(meanCount, other.meanCount));
        for (int x = 0; x < inSystem.length; x++) {
            most = Math.max(most, Math.abs(inSystem[x] - other.inSystem[x]));
        }
        for (int lane = 1; lane < sums.length; lane++) {
            double unit = lane <= order ? Law.factorial(lane) : 1;
            most = Math.max(most, Law.apart(unit * uncentred(lane), unit * other.uncentred(lane)));
        }
        return sums.length < 3 ? most : Math.max(most, Law.apart(variance(), other.variance()));
    }

    private double uncentred(int lane) {
        return Law.uncentred(sums, 0, 1, lane, centre) / sums[0];
    }

    private double variance() {
        return uncentred(1) + excessVariance();
    }
}
