/**
 * The count window: the engine that keeps one column for each value of k near the likely ones, and moves that window
 * with its mass. It can solve every problem and gives the joint law, at a cost that grows as K^1.5.
 *
 * <p>Read {@link org.balkline.counts.CountEngine} first, then {@link org.balkline.counts.ForwardSweep} and
 * {@link org.balkline.counts.SlabCrossing}, which calls the kernel.
 */
@NullMarked
package org.balkline.counts;

import org.jspecify.annotations.NullMarked;
