package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import org.balkline.Complex;

/** Arithmetic on the few complex numbers that are outside the tiles, and on the lanes that hold one for each column. */
final class ComplexMath {
    private ComplexMath() {}

    static Complex times(Complex a, Complex b) {
        return new Complex(a.re() * b.re() - a.im() * b.im(), a.re() * b.im() + a.im() * b.re());
    }

    static Complex times(Complex a, double factor) {
        return new Complex(a.re() * factor, a.im() * factor);
    }

    static Complex over(Complex a, Complex b) {
        double size = abs(b);
        return times(times(a, 1 / size), new Complex(b.re() / size, -b.im() / size));
    }

    static double abs(Complex a) {
        return StrictMath.hypot(a.re(), a.im());
    }

    static Complex exp(double re, double im) {
        return times(new Complex(StrictMath.cos(im), StrictMath.sin(im)), StrictMath.exp(re));
    }

    /** Column c of the lane that starts at an index. */
    static Complex get(double[] cells, int lane, int c) {
        return new Complex(cells[lane + c], cells[lane + COLUMNS + c]);
    }

    static void set(double[] cells, int lane, int c, Complex value) {
        cells[lane + c] = value.re();
        cells[lane + COLUMNS + c] = value.im();
    }

    /** Adds the product of two lanes to a third, column by column. */
    static void addProduct(double[] sum, int to, double[] a, int inA, double[] b, int inB) {
        for (int c = 0; c < COLUMNS; c++) {
            sum[to + c] += a[inA + c] * b[inB + c] - a[inA + COLUMNS + c] * b[inB + COLUMNS + c];
            sum[to + COLUMNS + c] += a[inA + c] * b[inB + COLUMNS + c] + a[inA + COLUMNS + c] * b[inB + c];
        }
    }

    /** Adds a real multiple of a lane to another. */
    static void add(double[] sum, int to, double factor, double[] cells, int from) {
        for (int i = 0; i < LANE; i++) {
            sum[to + i] += factor * cells[from + i];
        }
    }
}
