/**
 * Advances vectors over a time under a matrix of rates. It knows nothing of queues.
 *
 * <p>Read {@link org.balkline.propagation.Propagator} first, which takes the cheapest of three methods: the Poisson series,
 * squaring and rational steps. A new method implements {@code StepMethod}, and is listed in its constructor.
 * {@link org.balkline.propagation.ImplicitEuler} stands apart, because it takes no tolerance.
 *
 * <p>Rates are stored in a {@link org.balkline.propagation.SparseMatrix}. A {@link org.balkline.propagation.RateMatrix}
 * only names some of those as a system of equations, and a {@link org.balkline.propagation.StepMatrix} is a copy of one by
 * diagonals, for the inner loop of a series.
 */
@NullMarked
package org.balkline.propagation;

import org.jspecify.annotations.NullMarked;
