/**
 * What {@code bench/run} measures. Each part of a run fills one table of {@code docs/performance.md}.
 *
 * <p>Read {@link org.balkline.bench.Benchmarks} first, which lists the parts.
 */
@NullMarked
package org.balkline.bench;

import org.jspecify.annotations.NullMarked;
