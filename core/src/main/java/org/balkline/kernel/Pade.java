package org.balkline.kernel;

import java.util.List;
import org.balkline.Complex;

/**
 * The Padé approximant to eˣ of degrees 5 over 6, as the product of 1 − x/zero over that of 1 − x/pole. Its error is
 * about 4.5e-12·x¹², and it is L-stable: at most 1 in size on the left half-plane, and 0 at infinity.
 */
public final class Pade {
    /** The power of a step's length by which the error over a given time grows. */
    public static final int ORDER = 11;

    /** Each but the last is nearly the mirror image of the zero in its place, so that their factor is near 1 in size. */
    public static final List<Complex> POLES = List.of(
            new Complex(4.0388475344888, 8.345600414872216),
            new Complex(4.0388475344888, -8.345600414872216),
            new Complex(6.47051493670157, 4.900121147421387),
            new Complex(6.47051493670157, -4.900121147421387),
            new Complex(7.49063752880963, 1.621502388778394),
            new Complex(7.49063752880963, -1.621502388778394));

    public static final List<Complex> ZEROS = List.of(
            new Complex(-5.644641737855458, 7.693546185644047),
            new Complex(-5.644641737855458, -7.693546185644047),
            new Complex(-7.706096683802293, 3.7400530516591526),
            new Complex(-7.706096683802293, -3.7400530516591526),
            new Complex(-8.2985231566845, 0));

    private Pade() {}
}
