/**
 * Internal: records of past days as they are kept. That is a row for each sale, item or call, a row for each interval or
 * day, or a grid of days and intervals. All of them become entries, each a number of customers at a time on a date at a
 * site. The file is read once and in any order, and only the entries are kept.
 *
 * <p>Read {@code LogReader} first. It leaves the meaning of the columns to the package {@code layout}, the question of
 * which rows are customers to {@code NonCustomers}, and what only a whole site's rows can show to {@code LogSites}.
 */
@NullMarked
package org.balkline.scenario.records;

import org.jspecify.annotations.NullMarked;
