/**
 * The saddle engine: eight columns near z = 1, at the nodes of a Gauss–Hermite rule, with Padé steps over stiff slabs.
 * Its error is estimated, and it hands the problem to a window on any doubt. {@code docs/saddle.md} explains it.
 *
 * <p>Read {@link org.balkline.saddle.SaddleEngine} first, and then {@code SaddleSweeps}. A {@code SaddleRule} weights
 * the columns, and {@code Probes} and {@code Integrand} check it. A {@code ColumnStepper} chooses between the series and
 * {@code PadeSteps}, whose sparse factors an {@code Elimination} plans and a {@code ResolventProgram} computes.
 */
@NullMarked
package org.balkline.saddle;

import org.jspecify.annotations.NullMarked;
