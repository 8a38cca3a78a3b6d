package org.balkline.history.likelihood;

import java.util.List;
import org.balkline.history.transfer.IntervalModel;
import org.balkline.history.transfer.Transfers;
import org.balkline.propagation.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** A day as the likelihood sees it. */
public final class CountedDay {
    /**
     * One interval.
     *
     * @param link from the states in which the interval before it ends, or null if they are its own
     * @param count what was counted, or {@link Transfers#GAP}
     * @param parameter the number of its rate, or −1 if that is not fitted
     * @param logFactor the logarithm of its mean rate over that parameter's rate, or over 1 if it has none
     */
    public record Cell(IntervalModel model, @Nullable SparseMatrix link, int count, int parameter, double logFactor) {
        double logRate(Parameters at) {
            return logFactor + (parameter < 0 ? 0 : at.logRate(parameter));
        }
    }

    public final List<Cell> cells;
    final double[] opening;

    /** The logarithm of the level that was likeliest in the last pass, where the next one starts. NaN at first. */
    double likeliestLevel = Double.NaN;

    public CountedDay(double[] opening, List<Cell> cells) {
        this.opening = opening;
        this.cells = cells;
    }
}
