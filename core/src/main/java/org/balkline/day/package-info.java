/**
 * The day as the method sees it: a span of time with its rates, what was observed in it, and the kinds of event that
 * can be counted or added up. There are no matrices yet.
 *
 * <p>Read {@link org.balkline.day.DaySpan} first. A {@link org.balkline.day.CountCondition} names the kind of transition that
 * was counted, and a {@link org.balkline.day.Tally} names a quantity to report.
 */
@NullMarked
package org.balkline.day;

import org.jspecify.annotations.NullMarked;
