package org.balkline.timestamps;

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
}
