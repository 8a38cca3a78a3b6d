/**
 * Internal: a scenario's {@code history}, from the entries of a log to the days that the library fits, and back from the
 * fit to a scenario. Read {@code SiteDays} first. It cuts each day into slices with a count and a staff, and
 * {@code TypicalDay} then lays the scenario's own periods over them to make that day's queue.
 */
@NullMarked
package org.balkline.scenario.history;

import org.jspecify.annotations.NullMarked;
