package org.balkline.analysis;

import java.util.Arrays;
import org.balkline.SolveException;
import org.balkline.day.Tally;
import org.balkline.inference.Marginal;

/**
 * One tally at one time.
 *
 * @param factorial its factorial moments, from order 0
 * @param centre about which they were computed
 * @param range Λ
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the API copies the array.
public record TallyMoments(double[] factorial, double variance, double centre, double range) {
    static TallyMoments of(Tally tally, Marginal law) {
        double[] factorial = new double[law.sums().length];
        Arrays.setAll(factorial, order -> Math.max(law.moment(order), 0));
        if (!Double.isFinite(Arrays.stream(factorial).sum())) {
            throw new SolveException("at t = " + law.time() + " a value is past the range of a double"
                    + (factorial.length > 3 ? "; ask for fewer moments" : ""));
        }
        double variance = 0;
        if (factorial.length > 2) {
            // Given the queue's path the number who balked is Poisson, so its variance is at least its mean.
            variance = factorial[1] + Math.max(law.excessVariance(), tally == Tally.BALKED ? 0 : -factorial[1]);
        }
        return new TallyMoments(factorial, variance, law.centre(), law.range());
    }

    /** A Poisson count, which stands in for a tally that is not yet known, or is known to be 0. */
    static TallyMoments poisson(int order, double mean, double centre, double range) {
        double[] factorial = new double[order + 1];
        Arrays.setAll(factorial, i -> Math.pow(mean, i));
        return new TallyMoments(factorial, mean, centre, range);
    }

    /** These moments, with so much more variance. */
    TallyMoments widened(double more) {
        return new TallyMoments(factorial, variance + more, centre, range);
    }

    public int order() {
        return factorial.length - 1;
    }

    /** 0 if no moment was asked for. */
    public double mean() {
        return order() > 0 ? factorial[1] : 0;
    }

    /** Centred lanes have both signs, and undoing the shift adds it to their range. */
    double reach() {
        return range + centre;
    }

    /** The most that losing a share δ of the conditional law moves a moment, over δ, on the scale max(1, value). */
    double amplification() {
        double most = order() > 1 ? 4 * reach() * reach() / Math.max(variance, 1) : 0;
        for (int order = 1; order < factorial.length; order++) {
            most = Math.max(most, Math.pow(reach(), order) / Math.max(factorial[order], 1));
        }
        return most;
    }

    /** By how much cancellation multiplies the rounding in the first two moments, on the scale max(1, value). */
    double cancellation() {
        if (order() < 2) {
            return 0;
        }
        double off = Math.abs(mean() - centre);
        return off * Math.max(off / Math.max(variance, 1), 2 * centre / Math.max(factorial[2], 1));
    }

    /** Whether moments about 0 would have cancelled less. */
    boolean isOffCentre() {
        return centre > 2 * mean();
    }

    /** These moments, with the variance from centred ones if that is the more accurate. */
    TallyMoments withVarianceOf(TallyMoments centred) {
        return centred.cancellation() < cancellation()
                ? new TallyMoments(factorial, centred.variance, centred.centre, range)
                : this;
    }
}
