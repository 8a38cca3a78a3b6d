/** Where results and progress go, and how numbers are written. */
@NullMarked
package org.balkline.cli.output;

import org.jspecify.annotations.NullMarked;
