/** The {@code export} command, and the results that it shares with the report. */
@NullMarked
package org.balkline.cli.export;

import org.jspecify.annotations.NullMarked;
