/** Shifts for days to come, from a scenario's history or its saved fit. Start at {@link org.balkline.plan.ShiftPlanner}. */
@NullMarked
package org.balkline.plan;

import org.jspecify.annotations.NullMarked;
