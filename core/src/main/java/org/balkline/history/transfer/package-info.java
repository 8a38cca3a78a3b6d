/**
 * What one interval does to the queue. Its transfer matrix for a count holds, for each state at the interval's start
 * and each at its end, the chance of that count and that end. The matrices are computed at arrival rates on a grid,
 * and are shared by all days, levels of demand and rounds of a fit.
 *
 * <p>Read {@link org.balkline.history.transfer.Transfers} first. {@link org.balkline.history.transfer.ExactTransfers}
 * computes the matrices, and {@link org.balkline.history.transfer.MomentTransfers} approximates them
 * at a cost that does not grow with the counts. {@link org.balkline.history.transfer.Aggregation} says what a state is.
 */
@NullMarked
package org.balkline.history.transfer;

import org.jspecify.annotations.NullMarked;
