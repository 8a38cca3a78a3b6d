/**
 * Fits the days that {@code history} has read, and turns the fits into totals and scenarios. Read
 * {@link org.balkline.scenario.estimate.Methods} first: it chooses the {@link org.balkline.scenario.estimate.FitMethod}.
 */
@NullMarked
package org.balkline.scenario.estimate;

import org.jspecify.annotations.NullMarked;
