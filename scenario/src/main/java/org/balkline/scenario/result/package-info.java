/**
 * Results as named columns and rows, which a command prints and Python or Spark turns into a frame. Start with
 * {@link org.balkline.scenario.result.ResultTable}.
 */
@NullMarked
package org.balkline.scenario.result;

import org.jspecify.annotations.NullMarked;
