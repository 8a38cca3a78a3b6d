/**
 * What the frequency window and the saddle engine share. Both take complex columns through the day, in each of which a
 * counted transition is multiplied by one point z, and add up p times q over the columns.
 *
 * <p>Read {@link org.balkline.columns.TileWorker} first, which takes a tile of columns through a {@link
 * org.balkline.columns.Passage}, and then {@link org.balkline.columns.ColumnSum}.
 */
@NullMarked
package org.balkline.columns;

import org.jspecify.annotations.NullMarked;
