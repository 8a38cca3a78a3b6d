/**
 * What a solve runs on: its threads, its share of the heap, its progress and the stated limits. Nothing here knows of
 * queues.
 *
 * <p>Read {@link org.balkline.runtime.Workspace} first, which one solve owns, then
 * {@link org.balkline.runtime.TaskGroup}, which is the only way that work reaches another thread.
 */
@NullMarked
package org.balkline.runtime;

import org.jspecify.annotations.NullMarked;
