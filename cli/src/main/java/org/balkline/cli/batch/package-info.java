/** One solve for each row of a table, in parallel, with a journal to resume from. */
@NullMarked
package org.balkline.cli.batch;

import org.jspecify.annotations.NullMarked;
