/**
 * The probability of a history's counts, and its derivatives. Given the day's level of demand, a day is a hidden Markov
 * chain: the state of the queue passes from interval to interval through transfer matrices, each averaged over the
 * interval's own level. Both levels are integrated by the trapezoid rule in their logarithms.
 *
 * <p>Read {@link org.balkline.history.likelihood.Likelihood} first, then from the outside in: {@code DayPass},
 * {@code LevelRun} and {@code IntervalStep}.
 */
@NullMarked
package org.balkline.history.likelihood;

import org.jspecify.annotations.NullMarked;
