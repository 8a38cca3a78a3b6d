package org.balkline.kernel;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;

/** The operations of a program in plain Java. */
final class ScalarProgramKernel extends JavaProgramKernel {
    @Override
    protected void multiplyAdd(double[] cells, int result, int addend, int a, int b) {
        for (int c = 0; c < COLUMNS; c++) {
            double aRe = cells[a + c];
            double aIm = cells[a + COLUMNS + c];
            double bRe = cells[b + c];
            double bIm = cells[b + COLUMNS + c];
            cells[result + c] = cells[addend + c] + (aRe * bRe - aIm * bIm);
            cells[result + COLUMNS + c] = cells[addend + COLUMNS + c] + (aRe * bIm + aIm * bRe);
        }
    }

    @Override
    protected void reciprocal(double[] cells, int result, int a) {
        for (int c = 0; c < COLUMNS; c++) {
            double re = cells[a + c];
            double im = cells[a + COLUMNS + c];
            double inverse = 1 / (re * re + im * im);
            cells[result + c] = re * inverse;
            cells[result + COLUMNS + c] = -im * inverse;
        }
    }
}
