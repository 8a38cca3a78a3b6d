/** The options that commands share, as picocli mixins. */
@NullMarked
package org.balkline.cli.option;

import org.jspecify.annotations.NullMarked;
