/**
 * Records of past days as they are kept: a row for each sale, item or call, a row for each interval or day, or a grid of
 * days and intervals. All of them become entries, each a number of customers at a time on a date at a site. The file is
 * read once and in any order, and only the entries are kept.
 *
 * <p>Read {@code LogSigns} first. The first rows settle where the table starts and which
 * column is which.
 */
@NullMarked
package org.balkline.scenario.records;

import org.jspecify.annotations.NullMarked;
