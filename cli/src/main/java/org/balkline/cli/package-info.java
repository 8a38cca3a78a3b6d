/** The entry point, and the commands that need no package of their own. */
@NullMarked
package org.balkline.cli;

import org.jspecify.annotations.NullMarked;
