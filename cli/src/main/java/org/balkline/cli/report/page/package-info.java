/**
 * What any report is made of, whatever it is about. Read {@code Frame} first: it wraps {@code Html} into one file that
 * works offline. A {@code Figure} is a chart as data, and the scripts beside these classes only draw it.
 */
@NullMarked
package org.balkline.cli.report.page;

import org.jspecify.annotations.NullMarked;
