/**
 * Solves the cheap one-dimensional chain first, to learn where the costly sweeps must look. The tilt makes K an ordinary
 * count. The guide then says what each row is worth at each time, and the plan divides time into slabs.
 *
 * <p>Read {@link org.balkline.guide.Planner} first, then {@link org.balkline.guide.Tilt},
 * {@link org.balkline.guide.Guide} and {@link org.balkline.guide.Slab}, which is what an engine crosses.
 */
@NullMarked
package org.balkline.guide;

import org.jspecify.annotations.NullMarked;
