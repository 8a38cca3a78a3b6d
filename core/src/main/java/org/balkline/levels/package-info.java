/**
 * Sums over an unknown level of demand: a gamma factor on all arrival rates. The sum is the trapezoid rule in the
 * logarithm of the level, whose error falls geometrically as its step shrinks. Nothing here knows of queues.
 *
 * <p>Read {@link org.balkline.levels.LevelPrior} first, which places the nodes and says how fine they must be.
 * {@link org.balkline.levels.LevelNodes} solves at as many as the tails need, and {@link org.balkline.levels.LevelPeak}
 * finds where to start. {@link org.balkline.levels.LevelRule} is the same grid as a table, with derivatives, for a fit.
 */
@NullMarked
package org.balkline.levels;

import org.jspecify.annotations.NullMarked;
