/**
 * Turns the engines' laws into what users ask for: moments within a tolerance, distributions, sample paths and fitted
 * demand.
 *
 * <p>Read {@link org.balkline.analysis.MomentSolver} first.
 */
@NullMarked
package org.balkline.analysis;

import org.jspecify.annotations.NullMarked;
