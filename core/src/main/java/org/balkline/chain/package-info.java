/**
 * The Markov chain on rows (ℓ, s), with the count k summed out. Every later step works on this chain, whatever the
 * service mechanism.
 *
 * <p>Read {@link org.balkline.chain.Problem} first, then {@link org.balkline.chain.Generator}, which lists a period's
 * transitions with their kinds. Every matrix of a queue is cut from it, and {@link org.balkline.chain.LineCap} says how
 * long a line it must cover. It has three uses:
 *
 * <ul>
 *   <li>{@link org.balkline.chain.Step} tilts and scales it for the guide and the engines. They condition on a rare count,
 *       so they need an error that is small in every row, which only the Poisson series gives.
 *   <li>{@link org.balkline.chain.QueueFlow} carries the law of a {@link org.balkline.chain.PeriodChain} where nothing is
 *       counted, for waits and the demand fit. Only the total error matters there, so any method will do.
 *   <li>{@link org.balkline.chain.CountSeries} hands it to the kernels, for all counts of an interval at once.
 * </ul>
 */
@NullMarked
package org.balkline.chain;

import org.jspecify.annotations.NullMarked;
