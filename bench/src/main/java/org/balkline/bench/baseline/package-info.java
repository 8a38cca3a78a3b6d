/** The two ways in which one would solve the same scenarios without Balkline. Both run on one thread. */
@NullMarked
package org.balkline.bench.baseline;

import org.jspecify.annotations.NullMarked;
