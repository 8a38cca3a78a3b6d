package org.balkline.timestamps;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * One account of a log: how customers behave, with the demand and the losses that follow. Arrays are by cell.
 *
 * @param weight its chance among the others
 * @param lost the mean number lost
 * @param slope the derivative of that by the logarithm of the cell's arrival rate
 * @param noise the variance of the number lost, if that rate were known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Explanation(double weight, Levels levels, double[] lost, double[] slope, double[] noise) {
    Explanation weighted(double chance) {
        return new Explanation(weight * chance, levels, lost, slope, noise);
    }

    /** Two that have the same mean losses together, and a further doubt with this standard deviation in their logarithm. */
    Stream<Explanation> inDoubtBy(double doubt) {
        if (doubt == 0) {
            return Stream.of(this);
        }
        return Stream.of(-doubt, doubt).map(side -> {
            double factor = Math.exp(side) / Math.cosh(doubt);
            return new Explanation(
                    weight / 2,
                    levels,
                    Arrays.stream(lost).map(mean -> factor * mean).toArray(),
                    slope,
                    noise);
        });
    }
}
