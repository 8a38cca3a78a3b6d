/**
 * The paper's formulas on dense jblas matrices, as a check on the solver. It has no tilt, guide or window, builds the
 * built-in servers for itself, and shares no code with the solver but the description of the queue. Internal: it can
 * change in any release.
 *
 * <p>Read {@link org.balkline.dense.DenseReference} first. It cuts the day into pieces ({@code DenseDay}), each with a
 * constant block matrix as in Theorem 6 ({@code BlockMatrix}). {@code DenseSweeps} applies their exponentials forward
 * and backward, at each level of demand ({@code LevelGrid}), and multiplies the two vectors as in Theorem 5.
 */
@NullMarked
package org.balkline.dense;

import org.jspecify.annotations.NullMarked;
