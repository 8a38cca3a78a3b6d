/**
 * Internal: the periods of a day, written inline or as the rows of a table. Start with {@code DemandTable}, which
 * turns each row into a {@code Shift}.
 */
@NullMarked
package org.balkline.scenario.periods;

import org.jspecify.annotations.NullMarked;
