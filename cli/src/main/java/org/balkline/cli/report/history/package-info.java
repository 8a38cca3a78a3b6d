/**
 * The report of a scenario with a {@code history}. Read {@code HistoryPage} first: it lays out the estimate's headline, its
 * {@code LossCalendar} and its doubt, and then each site's {@code HistoryCharts}, {@code WeekMap} and {@code LearntCharts}.
 */
@NullMarked
package org.balkline.cli.report.history;

import org.jspecify.annotations.NullMarked;
