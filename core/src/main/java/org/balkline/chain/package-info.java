/**
 * The Markov chain on rows (ℓ, s), with the count k summed out. Every later step works on this chain, whatever the
 * service mechanism.
 *
 * <p>Read {@link org.balkline.chain.Problem} first, then {@link org.balkline.chain.Generator}, which lists a period's
 * transitions, and {@link org.balkline.chain.Step}, which turns them into one step of a series.
 */
@NullMarked
package org.balkline.chain;

import org.jspecify.annotations.NullMarked;
