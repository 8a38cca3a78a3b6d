package org.balkline.history.transfer;

/** A source of transfer matrices. Any thread may ask, and the answer does not depend on what was asked before. */
@FunctionalInterface
public interface Transfers {
    /** Stands for a count that was not taken. */
    int GAP = -1;

    /**
     * The matrices of one interval, each listed by start and then by end.
     *
     * @param logScale the logarithm of a factor that all entries share
     * @param moments the chance of the count and the end; then that chance times the mean of the number lost L; then
     *     times the mean of L(L − 1)/2
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Transfer(double logScale, double[][] moments) {}

    /**
     * The matrices for a count, at one node of the model's grid of rates.
     *
     * @param order the highest moment wanted
     * @param checkStop throws if the work should end
     */
    Transfer at(IntervalModel model, int node, int count, int order, Runnable checkStop);
}
