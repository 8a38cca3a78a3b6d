/**
 * Internal: a scenario's {@code history}, from the entries of a log to the days that the library fits. Read
 * {@code SiteDays} first. It cuts each day into slices with a count and a staff, {@code ClosedTime} marks when the site was
 * closed or nothing was recorded, and {@code TypicalDay} lays the scenario's own periods over them to make that day's queue.
 */
@NullMarked
package org.balkline.scenario.history;

import org.jspecify.annotations.NullMarked;
