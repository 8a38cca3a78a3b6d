/** The Vector API back end. Internal. */
@NullMarked
package org.balkline.simd;

import org.jspecify.annotations.NullMarked;
