/**
 * Internal: tables as people save them, with titles, any separator and either decimal mark. Nothing here knows what
 * a column means. Start with {@code Table}.
 */
@NullMarked
package org.balkline.scenario.table;

import org.jspecify.annotations.NullMarked;
