/**
 * Fits the days that {@code history} has read, and turns the fits into totals and scenarios. Read
 * {@link org.balkline.scenario.estimate.CountsMethod} first.
 */
@NullMarked
package org.balkline.scenario.estimate;

import org.jspecify.annotations.NullMarked;
