/**
 * Where the figures go: tables on the terminal and in the manual, the chart, and the list of targets.
 *
 * <p>Read {@link org.balkline.bench.figures.FigureTable} first.
 */
@NullMarked
package org.balkline.bench.figures;

import org.jspecify.annotations.NullMarked;
