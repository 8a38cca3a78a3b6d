/**
 * Puts the engines' solves together into the law of a whole day, given everything that was observed.
 *
 * <p>Read {@link org.balkline.inference.Inference} first, then {@link org.balkline.inference.SpanInference}, which is
 * one solve with one count and known rates. A plain day needs no more. The other inferences wrap it: {@code
 * LevelMixture} sums over an unknown level of demand, {@code CappedInference} cuts off queues that are too long to matter,
 * and {@code IntervalInference} chains the intervals that have a count each. {@link org.balkline.inference.Question}
 * nests those that a day needs. Each returns a {@code Posterior}, whose {@code Account} says what was left out.
 */
@NullMarked
package org.balkline.inference;

import org.jspecify.annotations.NullMarked;
