package org.balkline.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.balkline.simd.SimdKernel.SPECIES;
import static org.balkline.simd.SimdKernel.W;

import jdk.incubator.vector.DoubleVector;
import org.balkline.kernel.Stencil;

/**
 * A step where each row hears only from its two neighbours, as with exponential service. It works in place on strips
 * four vectors wide. A strip's values fit the 16 registers of AVX2, and spilling any of them costs a quarter of the speed.
 */
final class BirthDeath {
    final Stencil stencil;
    /** Four coefficients for each row, in the order of use, which lets C2 drop their bounds checks. */
    private final double[] table;

    private final int firstRow;

    BirthDeath(Stencil stencil) {
        this.stencil = stencil;
        // Against the joins, so that a row's joins come from one that is not yet overwritten.
        firstRow = stencil.joinsFrom > 0 ? 0 : stencil.rows - 1;
        table = new double[4 * stencil.rows];
        for (int at = 0, row = firstRow; at < table.length; at += 4, row += stencil.joinsFrom) {
            table[at] = stencil.coefficient[2 * row + 1];
            table[at + 1] = stencil.coefficient[2 * row];
            table[at + 2] = stencil.coupling[row];
            table[at + 3] = stencil.diagonal[row];
        }
    }

    /** It reads one spare row past either end, with a coefficient of 0. */
    void step(double[] y, int from) {
        // Right to left, because a strip reads the old lanes before it.
        for (int lane = Stencil.LANES - 4 * W; lane >= 0; lane -= 4 * W) {
            strip(y, from + firstRow * stencil.stride + lane, lane);
        }
    }

    private void strip(double[] y, int first, int lane) {
        int stride = stencil.joinsFrom * stencil.stride;
        int toJoining = stride - stencil.block;
        double[] factors = table;
        DoubleVector tiny = broadcast(SPECIES, Stencil.TINY);
        DoubleVector coupled0 = fromArray(SPECIES, stencil.coupled, lane);
        DoubleVector coupled1 = fromArray(SPECIES, stencil.coupled, lane + W);
        DoubleVector coupled2 = fromArray(SPECIES, stencil.coupled, lane + 2 * W);
        DoubleVector coupled3 = fromArray(SPECIES, stencil.coupled, lane + 3 * W);
        // What the previous row held before this step.
        DoubleVector old0 = tiny;
        DoubleVector old1 = tiny;
        DoubleVector old2 = tiny;
        DoubleVector old3 = tiny;
        int cell = first;
        for (int at = 0; at < factors.length; at += 4) {
            DoubleVector serve = broadcast(SPECIES, factors[at]);
            DoubleVector sum0 = old0.fma(serve, tiny);
            DoubleVector sum1 = old1.fma(serve, tiny);
            DoubleVector sum2 = old2.fma(serve, tiny);
            DoubleVector sum3 = old3.fma(serve, tiny);
            DoubleVector join = broadcast(SPECIES, factors[at + 1]);
            int joining = cell + toJoining;
            sum0 = fromArray(SPECIES, y, joining).fma(join, sum0);
            sum1 = fromArray(SPECIES, y, joining + W).fma(join, sum1);
            sum2 = fromArray(SPECIES, y, joining + 2 * W).fma(join, sum2);
            sum3 = fromArray(SPECIES, y, joining + 3 * W).fma(join, sum3);
            DoubleVector couple = broadcast(SPECIES, factors[at + 2]);
            sum0 = fromArray(SPECIES, y, cell - 1).fma(coupled0.mul(couple), sum0);
            sum1 = fromArray(SPECIES, y, cell - 1 + W).fma(coupled1.mul(couple), sum1);
            sum2 = fromArray(SPECIES, y, cell - 1 + 2 * W).fma(coupled2.mul(couple), sum2);
            sum3 = fromArray(SPECIES, y, cell - 1 + 3 * W).fma(coupled3.mul(couple), sum3);
            DoubleVector stay = broadcast(SPECIES, factors[at + 3]);
            old0 = fromArray(SPECIES, y, cell);
            old1 = fromArray(SPECIES, y, cell + W);
            old2 = fromArray(SPECIES, y, cell + 2 * W);
            old3 = fromArray(SPECIES, y, cell + 3 * W);
            old0.fma(stay, sum0).intoArray(y, cell);
            old1.fma(stay, sum1).intoArray(y, cell + W);
            old2.fma(stay, sum2).intoArray(y, cell + 2 * W);
            old3.fma(stay, sum3).intoArray(y, cell + 3 * W);
            cell += stride;
        }
    }
}
