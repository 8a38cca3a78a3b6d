/** Shifts for days to come, from a scenario's history or its saved fit. */
@NullMarked
package org.balkline.plan;

import org.jspecify.annotations.NullMarked;
