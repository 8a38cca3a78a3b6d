package org.balkline.dense;

import java.util.function.UnaryOperator;

/** A way to multiply a vector by the exponential of a block matrix times its piece's length. */
interface Exponential {
    /** Roughly the floating-point operations, with those bound by memory counted several times. */
    double operations(BlockMatrix matrix, boolean sameAsLast);

    /** The product with a row vector from the left, or going backward with a column from the right. */
    UnaryOperator<double[]> of(BlockMatrix matrix, boolean backward);
}
