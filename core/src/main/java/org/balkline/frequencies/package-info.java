/**
 * The frequency window: the engine that takes the Fourier transform over the count k. Each column weights the counted
 * transitions by one point z of the unit circle, and all but a few dozen columns soon shrink to nothing, whatever K is.
 * {@code docs/frequencies.md} explains the error bound.
 *
 * <p>Read {@link org.balkline.frequencies.FrequencyEngine} first, and then {@code FrequencySweeps}. That makes a {@code
 * Timetable} of series and a {@code ColumnPlan}, whose {@code Survey} decides how many columns there are. Each tile of
 * columns is then a {@code BackwardColumns} and a {@code ForwardColumns}, and their products add up in a {@code
 * ColumnSum} for each output time.
 */
@NullMarked
package org.balkline.frequencies;

import org.jspecify.annotations.NullMarked;
