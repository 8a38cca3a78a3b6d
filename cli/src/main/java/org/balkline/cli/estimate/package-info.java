/** {@code balkline estimate}. Read {@code EstimateCommand} first; {@code EstimateSummary} is its output for people. */
@NullMarked
package org.balkline.cli.estimate;

import org.jspecify.annotations.NullMarked;
