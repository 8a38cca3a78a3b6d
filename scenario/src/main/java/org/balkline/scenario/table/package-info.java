/**
 * Tables as people save them: text with any common separator, a sheet of a workbook, or rows in memory. Every kind is
 * read through a {@link org.balkline.scenario.table.TableStream}, which gives rows of text. A reader looks at the
 * stream's top to choose a layout, and then takes the rows one by one.
 *
 * <p>Read {@link org.balkline.scenario.table.Table} first: it does this for a table that fits in memory, and decides
 * what a cell's number is.
 */
@NullMarked
package org.balkline.scenario.table;

import org.jspecify.annotations.NullMarked;
