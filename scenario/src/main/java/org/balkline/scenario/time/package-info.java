/**
 * Internal: dates, clock times and units of time as people write them. Start with {@code Stamp}.
 */
@NullMarked
package org.balkline.scenario.time;

import org.jspecify.annotations.NullMarked;
