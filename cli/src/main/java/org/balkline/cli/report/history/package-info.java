/**
 * The report of a scenario with a {@code history}. Read {@code HistoryPage} first: it lays out the estimate's headline and
 * its sensitivity, and then each site's {@code HistoryCharts} and {@code WeekMap}.
 */
@NullMarked
package org.balkline.cli.report.history;

import org.jspecify.annotations.NullMarked;
