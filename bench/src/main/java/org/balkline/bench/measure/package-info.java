/**
 * How a time is taken: by JMH in a JVM of its own, or from the start of a launcher to its exit.
 *
 * <p>Read {@link org.balkline.bench.measure.Measurements} first, then {@link org.balkline.bench.measure.Launcher}.
 */
@NullMarked
package org.balkline.bench.measure;

import org.jspecify.annotations.NullMarked;
