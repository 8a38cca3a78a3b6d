/**
 * The service level, which is the chance that someone who comes joins and reaches a server within a target time, and
 * the search for staff that keep it high.
 *
 * <p>Nothing is counted here, so the state of the queue is one vector for each level of demand. First come, first
 * served, a customer's wait depends only on those ahead, and they form the same chain with arrivals turned off.
 *
 * <p>Read {@link org.balkline.waits.VirtualWait} first, which follows one arrival, and then
 * {@link org.balkline.waits.IntervalRun}, which carries the queue through an interval. A {@link org.balkline.waits.Roster}
 * is a day of such runs, and keeps those that a change of staff leaves as they were. That makes each move of
 * {@link org.balkline.waits.StaffSearch} cost a few periods instead of a day.
 */
@NullMarked
package org.balkline.waits;

import org.jspecify.annotations.NullMarked;
