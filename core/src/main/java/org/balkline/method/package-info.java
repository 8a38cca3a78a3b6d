/** The numerical method: tilt, guide, window. Internal; docs/method.md explains it. */
@NullMarked
package org.balkline.method;

import org.jspecify.annotations.NullMarked;
