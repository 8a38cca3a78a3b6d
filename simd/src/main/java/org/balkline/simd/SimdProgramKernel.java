package org.balkline.simd;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.simd.SimdKernel.SPECIES;
import static org.balkline.simd.SimdKernel.W;

import jdk.incubator.vector.DoubleVector;
import org.balkline.kernel.JavaProgramKernel;

/** The operations of a program on the Vector API. A vector holds one part of several columns. */
final class SimdProgramKernel extends JavaProgramKernel {
    @Override
    protected void multiplyAdd(double[] cells, int result, int addend, int a, int b) {
        for (int c = 0; c < COLUMNS; c += W) {
            DoubleVector aRe = fromArray(SPECIES, cells, a + c);
            DoubleVector aIm = fromArray(SPECIES, cells, a + COLUMNS + c);
            DoubleVector bRe = fromArray(SPECIES, cells, b + c);
            DoubleVector bIm = fromArray(SPECIES, cells, b + COLUMNS + c);
            DoubleVector re = aRe.fma(bRe, fromArray(SPECIES, cells, addend + c));
            DoubleVector im = aRe.fma(bIm, fromArray(SPECIES, cells, addend + COLUMNS + c));
            aIm.neg().fma(bIm, re).intoArray(cells, result + c);
            aIm.fma(bRe, im).intoArray(cells, result + COLUMNS + c);
        }
    }

    @Override
    protected void reciprocal(double[] cells, int result, int a) {
        for (int c = 0; c < COLUMNS; c += W) {
            DoubleVector re = fromArray(SPECIES, cells, a + c);
            DoubleVector im = fromArray(SPECIES, cells, a + COLUMNS + c);
            DoubleVector inverse = broadcast(SPECIES, 1.0).div(re.fma(re, im.mul(im)));
            re.mul(inverse).intoArray(cells, result + c);
            im.mul(inverse).neg().intoArray(cells, result + COLUMNS + c);
        }
    }
}
