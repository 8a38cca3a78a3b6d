package org.balkline.timestamps;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.balkline.Warning;

/**
 * What a method makes of a log.
 *
 * @param explanations with weights that sum to 1
 * @param likeliest the demand of the likeliest explanation, whose doubt stands for that of all
 * @param unbounded the slots whose demand may be any amount higher than the explanations have it
 * @param waited for each day and service, whether the customer had waited
 */
record Reading(
        List<Explanation> explanations,
        CoxFit likeliest,
        Set<Integer> unbounded,
        List<boolean[]> waited,
        Behaviour behaviour,
        List<Warning> warnings) {
    /** The mean over the explanations of a value of each cell. */
    double[] mean(Function<Explanation, double[]> byCell) {
        double[] mean = new double[likeliest.levels.rate.length];
        for (Explanation each : explanations) {
            double[] own = byCell.apply(each);
            Arrays.setAll(mean, cell -> mean[cell] + each.weight() * own[cell]);
        }
        return mean;
    }

    /** The number lost in all, with only the doubt that lies between the explanations. */
    Mixture total() {
        Mixture total = new Mixture();
        explanations.forEach(
                each -> total.add(each.weight(), Arrays.stream(each.lost()).sum(), 0));
        return total;
    }
}
