package org.balkline.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.balkline.simd.SimdKernel.SPECIES;
import static org.balkline.simd.SimdKernel.W;

import jdk.incubator.vector.DoubleVector;
import org.balkline.kernel.Stencil;

/**
 * A step where each row hears only from its two neighbours, as with exponential service. It works in place on strips
 * four vectors wide, and hands values from row to row in registers, which saves two loads in five.
 */
final class BirthDeath {
    private BirthDeath() {}

    static void step(Stencil stencil, double[] y, int from) {
        // Right to left, because a strip reads the old lanes before it.
        for (int lane = Stencil.LANES - 4 * W; lane >= 0; lane -= 4 * W) {
            strip(stencil, y, from + lane, lane);
        }
    }

    /** Goes through the rows in the direction that joins move. */
    private static void strip(Stencil stencil, double[] y, int from, int lane) {
        int on = -stencil.joinsFrom;
        int stride = on * stencil.stride;
        int block = stencil.block;
        double[] coefficient = stencil.coefficient;
        DoubleVector tiny = broadcast(SPECIES, Stencil.TINY);
        DoubleVector coupled0 = fromArray(SPECIES, stencil.coupled, lane);
        DoubleVector coupled1 = fromArray(SPECIES, stencil.coupled, lane + W);
        DoubleVector coupled2 = fromArray(SPECIES, stencil.coupled, lane + 2 * W);
        DoubleVector coupled3 = fromArray(SPECIES, stencil.coupled, lane + 3 * W);
        // The previous row, which lacks only this row's term, and that row's joins on their way here.
        DoubleVector pending0 = tiny;
        DoubleVector pending1 = tiny;
        DoubleVector pending2 = tiny;
        DoubleVector pending3 = tiny;
        DoubleVector joining0 = tiny;
        DoubleVector joining1 = tiny;
        DoubleVector joining2 = tiny;
        DoubleVector joining3 = tiny;
        int row = on > 0 ? 0 : stencil.rows - 1;
        int cell = from + row * stencil.stride;
        // The first row has no row before it to finish, so that goes to a spare one.
        int behind = from - stencil.stride;
        double served = 0;
        for (int left = stencil.rows; left > 0; left--) {
            DoubleVector serve = broadcast(SPECIES, served);
            DoubleVector stay = broadcast(SPECIES, stencil.diagonal[row]);
            DoubleVector couple = broadcast(SPECIES, stencil.coupling[row]);
            DoubleVector join = broadcast(SPECIES, coefficient[2 * row]);
            DoubleVector own0 = fromArray(SPECIES, y, cell);
            DoubleVector own1 = fromArray(SPECIES, y, cell + W);
            DoubleVector own2 = fromArray(SPECIES, y, cell + 2 * W);
            DoubleVector own3 = fromArray(SPECIES, y, cell + 3 * W);
            own0.fma(serve, pending0).intoArray(y, behind);
            own1.fma(serve, pending1).intoArray(y, behind + W);
            own2.fma(serve, pending2).intoArray(y, behind + 2 * W);
            own3.fma(serve, pending3).intoArray(y, behind + 3 * W);
            pending0 = own0.fma(stay, joining0.fma(join, tiny));
            pending1 = own1.fma(stay, joining1.fma(join, tiny));
            pending2 = own2.fma(stay, joining2.fma(join, tiny));
            pending3 = own3.fma(stay, joining3.fma(join, tiny));
            pending0 = fromArray(SPECIES, y, cell - 1).fma(coupled0.mul(couple), pending0);
            pending1 = fromArray(SPECIES, y, cell - 1 + W).fma(coupled1.mul(couple), pending1);
            pending2 = fromArray(SPECIES, y, cell - 1 + 2 * W).fma(coupled2.mul(couple), pending2);
            pending3 = fromArray(SPECIES, y, cell - 1 + 3 * W).fma(coupled3.mul(couple), pending3);
            joining0 = fromArray(SPECIES, y, cell - block);
            joining1 = fromArray(SPECIES, y, cell - block + W);
            joining2 = fromArray(SPECIES, y, cell - block + 2 * W);
            joining3 = fromArray(SPECIES, y, cell - block + 3 * W);
            served = coefficient[2 * row + 1];
            behind = cell;
            cell += stride;
            row += on;
        }
        pending0.intoArray(y, behind);
        pending1.intoArray(y, behind + W);
        pending2.intoArray(y, behind + 2 * W);
        pending3.intoArray(y, behind + 3 * W);
    }
}
