/**
 * Puts the engines' solves together into the law of a whole day, given everything that was observed. A plain day is one
 * solve.
 *
 * <p>Read {@link org.balkline.inference.Inference} first, then {@link org.balkline.inference.SpanInference}, which is
 * one solve. {@link org.balkline.inference.Question} chooses the parts that a day needs.
 */
@NullMarked
package org.balkline.inference;

import org.jspecify.annotations.NullMarked;
