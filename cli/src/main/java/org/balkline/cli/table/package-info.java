/** Text files and CSV or TSV tables as people save them, and the error that all readers raise. */
@NullMarked
package org.balkline.cli.table;

import org.jspecify.annotations.NullMarked;
