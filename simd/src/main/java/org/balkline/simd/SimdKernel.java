package org.balkline.simd;

import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.balkline.kernel.SlidingKernel;
import org.balkline.kernel.Stencil;
import org.jspecify.annotations.Nullable;

/**
 * The stencil on the Vector API. Lanes run across the J + 1 moments of a column and on into the next, so they are full
 * for any J. Vectors never pass through a method of ours, because C2 may not inline it, and then allocates them.
 */
final class SimdKernel extends SlidingKernel {
    /** The only species in use: with two, C2's type profiles mix, and vectors are allocated. */
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    static final int W = SPECIES.length();

    private @Nullable BirthDeath birthDeath;

    static int bits() {
        return SPECIES.vectorBitSize();
    }

    @Override
    protected void accumulate(Stencil stencil, double[] y, int from, double weight, double[] sum) {
        DoubleVector by = DoubleVector.broadcast(SPECIES, weight);
        for (int row = 0; row < stencil.rows; row++) {
            int in = from + row * stencil.stride;
            int out = row * Stencil.LANES;
            for (int lane = 0; lane < Stencil.LANES; lane += W) {
                fromArray(SPECIES, y, in + lane)
                        .fma(by, fromArray(SPECIES, sum, out + lane))
                        .intoArray(sum, out + lane);
            }
        }
    }

    @Override
    protected void exchangeEdges(Stencil stencil, double[] y, int from, double[] in, double[] out, int at) {
        int halo = stencil.halo;
        System.arraycopy(in, at, y, from - halo, halo);
        // A vector can be wider than a halo. What it spills lands on padding, or on the entry that is written next.
        for (int piece = (halo - 1) / W * W; piece >= 0; piece -= W) {
            for (int row = 0; row < stencil.rows; row++) {
                int own = from + row * stencil.stride;
                int edge = at + row * halo;
                fromArray(SPECIES, y, own + stencil.run - halo + piece).intoArray(out, edge + piece);
                if (row > 0) {
                    fromArray(SPECIES, in, edge + halo - W - piece).intoArray(y, own - W - piece);
                }
            }
        }
    }

    @Override
    protected int step(Stencil stencil, double[] y, int from, int to) {
        if (stencil.joinsFrom == 0) {
            return super.step(stencil, y, from, to);
        }
        if (birthDeath == null || birthDeath.stencil != stencil) {
            birthDeath = new BirthDeath(stencil);
        }
        birthDeath.step(y, from);
        return from;
    }

    @Override
    protected void start(Stencil stencil, int row, double[] y, int in, int out) {
        int term = stencil.firstTerm[row];
        DoubleVector tiny = DoubleVector.broadcast(SPECIES, Stencil.TINY);
        DoubleVector stay = DoubleVector.broadcast(SPECIES, stencil.diagonal[row]);
        DoubleVector couple = DoubleVector.broadcast(SPECIES, stencil.coupling[row]);
        DoubleVector a = DoubleVector.broadcast(SPECIES, stencil.coefficient[term]);
        DoubleVector b = DoubleVector.broadcast(SPECIES, stencil.coefficient[term + 1]);
        int fromA = in + stencil.offset[term];
        int fromB = in + stencil.offset[term + 1];
        double[] coupled = stencil.coupled;
        for (int lane = 0; lane < Stencil.LANES; lane += W) {
            DoubleVector sum = fromArray(SPECIES, y, in + lane).fma(stay, tiny);
            sum = fromArray(SPECIES, y, in + lane - 1)
                    .fma(fromArray(SPECIES, coupled, lane).mul(couple), sum);
            sum = fromArray(SPECIES, y, fromA + lane).fma(a, sum);
            fromArray(SPECIES, y, fromB + lane).fma(b, sum).intoArray(y, out + lane);
        }
    }

    @Override
    protected void addPair(Stencil stencil, int term, double[] y, int in, int out) {
        DoubleVector a = DoubleVector.broadcast(SPECIES, stencil.coefficient[term]);
        DoubleVector b = DoubleVector.broadcast(SPECIES, stencil.coefficient[term + 1]);
        int fromA = in + stencil.offset[term];
        int fromB = in + stencil.offset[term + 1];
        for (int lane = 0; lane < Stencil.LANES; lane += W) {
            DoubleVector sum = fromArray(SPECIES, y, fromA + lane).fma(a, fromArray(SPECIES, y, out + lane));
            fromArray(SPECIES, y, fromB + lane).fma(b, sum).intoArray(y, out + lane);
        }
    }
}
