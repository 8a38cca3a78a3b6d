package org.balkline.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.balkline.kernel.SlidingKernel;
import org.balkline.kernel.Stencil;

/**
 * The stencil on the Vector API. Lanes run across the J + 1 moments of a column and on into the next, so they are full
 * for any J. Vectors never cross a method boundary that C2 might not inline, where they would be allocated.
 */
final class SimdKernel extends SlidingKernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int W = SPECIES.length();

    static int bits() {
        return SPECIES.vectorBitSize();
    }

    @Override
    public String description() {
        return "Vector API, " + bits() + "-bit vectors";
    }

    @Override
    protected void accumulate(Stencil stencil, double[] y, int from, double weight, double[] sum) {
        DoubleVector by = DoubleVector.broadcast(SPECIES, weight);
        for (int row = 0; row < stencil.rows; row++) {
            int in = from + row * stencil.stride;
            int out = row * Stencil.LANES;
            for (int lane = 0; lane < Stencil.LANES; lane += W) {
                load(y, in + lane).fma(by, load(sum, out + lane)).intoArray(sum, out + lane);
            }
        }
    }

    @Override
    protected void step(Stencil stencil, double[] y, int from, int to) {
        for (int i = 0; i < stencil.rows; i++) {
            int row = to < from ? i : stencil.rows - 1 - i;
            for (int lane = 0; lane < stencil.run; lane += 8 * W) {
                int at = row * stencil.stride + lane;
                stepEight(stencil, row, lane, y, from + at, to + at);
            }
        }
    }

    /** Eight vectors of one row, kept in registers across its terms. */
    private static void stepEight(Stencil stencil, int row, int lane, double[] y, int in, int out) {
        DoubleVector tiny = DoubleVector.broadcast(SPECIES, Stencil.TINY);
        DoubleVector by = DoubleVector.broadcast(SPECIES, stencil.diagonal[row]);
        DoubleVector v0 = load(y, in).fma(by, tiny);
        DoubleVector v1 = load(y, in + W).fma(by, tiny);
        DoubleVector v2 = load(y, in + 2 * W).fma(by, tiny);
        DoubleVector v3 = load(y, in + 3 * W).fma(by, tiny);
        DoubleVector v4 = load(y, in + 4 * W).fma(by, tiny);
        DoubleVector v5 = load(y, in + 5 * W).fma(by, tiny);
        DoubleVector v6 = load(y, in + 6 * W).fma(by, tiny);
        DoubleVector v7 = load(y, in + 7 * W).fma(by, tiny);
        if (stencil.block > 1) {
            by = DoubleVector.broadcast(SPECIES, stencil.coupling[row]);
            double[] coupled = stencil.coupled;
            v0 = load(y, in - 1).fma(load(coupled, lane).mul(by), v0);
            v1 = load(y, in - 1 + W).fma(load(coupled, lane + W).mul(by), v1);
            v2 = load(y, in - 1 + 2 * W).fma(load(coupled, lane + 2 * W).mul(by), v2);
            v3 = load(y, in - 1 + 3 * W).fma(load(coupled, lane + 3 * W).mul(by), v3);
            v4 = load(y, in - 1 + 4 * W).fma(load(coupled, lane + 4 * W).mul(by), v4);
            v5 = load(y, in - 1 + 5 * W).fma(load(coupled, lane + 5 * W).mul(by), v5);
            v6 = load(y, in - 1 + 6 * W).fma(load(coupled, lane + 6 * W).mul(by), v6);
            v7 = load(y, in - 1 + 7 * W).fma(load(coupled, lane + 7 * W).mul(by), v7);
        }
        for (int term = stencil.firstTerm[row]; term < stencil.firstTerm[row + 1]; term++) {
            int source = in + stencil.offset[term];
            by = DoubleVector.broadcast(SPECIES, stencil.coefficient[term]);
            v0 = load(y, source).fma(by, v0);
            v1 = load(y, source + W).fma(by, v1);
            v2 = load(y, source + 2 * W).fma(by, v2);
            v3 = load(y, source + 3 * W).fma(by, v3);
            v4 = load(y, source + 4 * W).fma(by, v4);
            v5 = load(y, source + 5 * W).fma(by, v5);
            v6 = load(y, source + 6 * W).fma(by, v6);
            v7 = load(y, source + 7 * W).fma(by, v7);
        }
        v0.intoArray(y, out);
        v1.intoArray(y, out + W);
        v2.intoArray(y, out + 2 * W);
        v3.intoArray(y, out + 3 * W);
        v4.intoArray(y, out + 4 * W);
        v5.intoArray(y, out + 5 * W);
        v6.intoArray(y, out + 6 * W);
        v7.intoArray(y, out + 7 * W);
    }

    private static DoubleVector load(double[] array, int index) {
        return DoubleVector.fromArray(SPECIES, array, index);
    }
}
