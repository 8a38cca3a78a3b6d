/**
 * The customers lost, from the times of those who were served. docs/timestamps.md gives the reasons for each step.
 *
 * <p>Read {@link org.balkline.timestamps.TimesFitter} first. {@link org.balkline.timestamps.ArrivalMethod} serves logs that
 * record arrivals, and {@link org.balkline.timestamps.StartMethod} those that do not. Both fit demand by the one
 * {@link org.balkline.timestamps.CoxLikelihood}, and give weighted explanations of the log, from which
 * {@link org.balkline.timestamps.LossTable} reads the results.
 */
@NullMarked
package org.balkline.timestamps;

import org.jspecify.annotations.NullMarked;
