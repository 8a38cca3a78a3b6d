/**
 * A scenario's periods as a table, and a plan for their staff. Start with {@link org.balkline.scenario.staff.ByPeriod},
 * whose table {@link org.balkline.scenario.staff.StaffedScenario} extends.
 */
@NullMarked
package org.balkline.scenario.staff;

import org.jspecify.annotations.NullMarked;
