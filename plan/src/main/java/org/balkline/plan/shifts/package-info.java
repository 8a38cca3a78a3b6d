/**
 * The shifts of one day.
 *
 * <p>Shifts are a covering problem, but what one period needs depends on the staff before it. So
 * {@link org.balkline.plan.shifts.CheapestSearch} alternates between an integer program, the
 * {@link org.balkline.plan.shifts.CoverProgram}, and the queue's own model, in {@link org.balkline.plan.shifts.ModelledDay}.
 * Read that search first. {@link org.balkline.plan.shifts.ProfitSearch} goes on from its result.
 */
@NullMarked
package org.balkline.plan.shifts;

import org.jspecify.annotations.NullMarked;
