package org.balkline.method;

import java.util.Arrays;
import org.balkline.SolveException;

/**
 * What is reported at one time.
 *
 * @param balked the factorial moments of the number who balked, of orders 0 to J
 * @param centre about which they were computed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the API copies the array.
public record Summary(
        double time,
        double meanInSystem,
        double varInSystem,
        double busy,
        double meanJoined,
        double[] balked,
        double varBalked,
        double centre) {

    static Summary of(Product law) {
        double[] inSystem = law.inSystem();
        double meanOffset = mean(inSystem);
        double variance = 0;
        double busy = 0;
        for (int i = 0; i < inSystem.length; i++) {
            variance += (i - meanOffset) * (i - meanOffset) * inSystem[i];
            busy += law.firstInSystem() + i > 0 ? inSystem[i] : 0;
        }
        double joined = law.window.payload.countsJoins ? law.firstJoined() + mean(law.joined()) : law.sum(1, 0);
        double[] balked = new double[law.orders()];
        Arrays.setAll(balked, order -> law.sum(0, order));
        // Given the queue's path the count is Poisson, so its variance is at least its mean.
        double varBalked = balked.length > 2
                ? balked[1] + Math.max(law.centredSum(2) - law.centredSum(1) * law.centredSum(1), 0)
                : 0;
        if (!Double.isFinite(variance + joined + Arrays.stream(balked).sum())) {
            throw new SolveException("at t = " + law.time() + " a value is past the range of a double"
                    + (balked.length > 3 ? "; ask for fewer moments" : ""));
        }
        return new Summary(
                law.time(),
                law.firstInSystem() + meanOffset,
                variance,
                Math.min(busy, 1),
                joined,
                balked,
                varBalked,
                law.centre);
    }

    /** The least that each value could plausibly be, for choosing thresholds before the values are known. */
    static Summary guess(double time, int order, double meanBalked) {
        double[] balked = new double[order + 1];
        Arrays.setAll(balked, i -> Math.pow(meanBalked, i));
        return new Summary(time, 0, 0, 0, 0, balked, meanBalked, order == 2 ? 1.5 * meanBalked : 0);
    }

    /** The values whose errors are amplified most. */
    static Summary worst(Problem problem, int order) {
        double horizon = problem.queue.horizon();
        return new Summary(horizon, 0, 0, 0, 0, new double[order + 1], 0, order == 2 ? problem.mostBalked(horizon) : 0);
    }

    /** The most that losing a share δ of the conditional law moves any value, over δ, on the scale max(1, value). */
    double amplification(Problem problem) {
        if (time == 0) {
            return 1;
        }
        double longest = problem.reach.longest();
        // Centred lanes have both signs, and undoing the shift adds it to their range.
        double mostBalked = problem.mostBalked(time) + centre;
        double most = Math.max(longest / Math.max(meanInSystem, 1), longest * longest / Math.max(varInSystem, 1));
        // The departures are the smallest of the counts that K bounds.
        most = Math.max(most, (problem.mostJoined + mostBalked) / Math.max(meanJoined - meanInSystem, 1));
        for (int order = 1; order < balked.length; order++) {
            most = Math.max(most, Math.pow(mostBalked, order) / Math.max(balked[order], 1));
        }
        if (balked.length > 2) {
            most = Math.max(most, 4 * mostBalked * mostBalked / Math.max(varBalked, 1));
        }
        return most;
    }

    /** By how much cancellation multiplies the rounding in the first two moments, on the scale max(1, value). */
    double cancellation() {
        if (balked.length < 3) {
            return 0;
        }
        double off = Math.abs(balked[1] - centre);
        return off * Math.max(off / Math.max(varBalked, 1), 2 * centre / Math.max(balked[2], 1));
    }

    /** Whether moments about 0 would have cancelled less. */
    boolean isOffCentre() {
        return centre > 2 * balked[1];
    }

    /** This summary, with the variance from a centred one if that is the more accurate. */
    Summary withVarianceOf(Summary centred) {
        return centred.cancellation() < cancellation()
                ? new Summary(
                        time, meanInSystem, varInSystem, busy, meanJoined, balked, centred.varBalked, centred.centre)
                : this;
    }

    private static double mean(double[] probabilities) {
        double mean = 0;
        for (int i = 0; i < probabilities.length; i++) {
            mean += i * probabilities[i];
        }
        return mean;
    }
}
