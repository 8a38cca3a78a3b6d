/** The C back end, through JNI. Internal. */
@NullMarked
package org.balkline.nativekernel;

import org.jspecify.annotations.NullMarked;
