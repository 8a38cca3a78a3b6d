/**
 * Draws whole days from the conditional law. It needs the guide and no engine: paths come from the tilted law, and those
 * with the wrong count are thrown away.
 *
 * <p>Read {@link org.balkline.paths.PathSampler} first.
 */
@NullMarked
package org.balkline.paths;

import org.jspecify.annotations.NullMarked;
