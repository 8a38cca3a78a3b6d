/**
 * Maximum likelihood over named blocks of parameters. Nothing here knows of queues.
 *
 * <p>A model adds its blocks to a {@link org.balkline.optimizer.ParameterSpace}, and implements
 * {@link org.balkline.optimizer.Objective}. {@link org.balkline.optimizer.Ascent} climbs to the likeliest values, and
 * gives their covariance.
 */
@NullMarked
package org.balkline.optimizer;

import org.jspecify.annotations.NullMarked;
