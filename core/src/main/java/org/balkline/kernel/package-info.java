/** The stencil, and the interface that back ends implement. Internal: shared with the sibling modules only. */
@NullMarked
package org.balkline.kernel;

import org.jspecify.annotations.NullMarked;
