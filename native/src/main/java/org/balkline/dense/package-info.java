/**
 * The paper's formulas on dense jblas matrices, as a check on the solver, with which they share no numerical code.
 * Internal: it can change in any release.
 */
@NullMarked
package org.balkline.dense;

import org.jspecify.annotations.NullMarked;
