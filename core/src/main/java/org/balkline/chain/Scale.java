package org.balkline.chain;

import java.util.Arrays;
import org.balkline.propagation.SparseMatrix;
import org.balkline.propagation.Vectors;

/**
 * A vector on the rows with an exponent for each, because on long queues it spans more than a double's range. Most
 * hold the guide's h at one cut. The sweeps store p·2^exponent and q/2^exponent, so changing scale never rounds.
 */
public final class Scale {
    private static final double LN2 = Math.log(2);
    /** No scaled transition may run more often than this in a period. */
    private static final double STIFFEST = 0x1p40;

    /** In [1, 2), or 0. */
    public final double[] mantissa;

    public final long[] exponent;

    private Scale(double[] mantissa, long[] exponent) {
        this.mantissa = mantissa;
        this.exponent = exponent;
    }

    public static Scale ones(int rows) {
        return new Scale(Vectors.ones(rows), new long[rows]);
    }

    public static Scale zeros(int rows) {
        return new Scale(new double[rows], new long[rows]);
    }

    public static Scale of(double[] values) {
        return ones(values.length).next(values, 0);
    }

    /** One copy after another. */
    Scale repeated(int copies) {
        Scale all = zeros(copies * mantissa.length);
        Arrays.setAll(all.mantissa, row -> mantissa[row % mantissa.length]);
        Arrays.setAll(all.exponent, row -> exponent[row % mantissa.length]);
        return all;
    }

    /** Adds value · 2^power to a row, for whoever is building this vector. */
    public void add(int row, double value, long power) {
        if (value == 0) {
            return;
        }
        long top = power + Math.getExponent(value);
        top = mantissa[row] == 0 ? top : Math.max(top, exponent[row]);
        set(row, times(mantissa[row], exponent[row] - top) + times(value, power - top), top);
    }

    /** The vector e^log · values · 2^exponent. */
    public Scale next(double[] values, double log) {
        long whole = Math.round(log / LN2);
        double rest = Math.exp(log - whole * LN2);
        Scale next = new Scale(new double[values.length], new long[values.length]);
        for (int row = 0; row < values.length; row++) {
            next.set(row, values[row] * rest, exponent[row] + whole);
        }
        return next;
    }

    /** This column vector as it is just before a change of staff. An overflow row keeps its value. */
    public Scale before(SparseMatrix jump) {
        Scale earlier = zeros(jump.rows + mantissa.length - jump.columns);
        for (int row = 0; row < jump.rows; row++) {
            for (int edge = jump.first[row]; edge < jump.first[row + 1]; edge++) {
                earlier.add(row, jump.value[edge] * mantissa[jump.target[edge]], exponent[jump.target[edge]]);
            }
        }
        if (mantissa.length > jump.columns) {
            earlier.add(jump.rows, mantissa[jump.columns], exponent[jump.columns]);
        }
        return earlier;
    }

    /** For rows from {@code lo} to {@code hi}, what turns values on the later scale into values on this one. */
    public double[] from(Scale later, double log, int lo, int hi) {
        long whole = Math.round(log / LN2);
        double rest = Math.exp(log - whole * LN2);
        double[] factor = new double[hi - lo];
        for (int row = lo; row < hi; row++) {
            factor[row - lo] = times(rest, later.exponent[row] + whole - exponent[row]);
        }
        return factor;
    }

    /**
     * Raises rows that are vanishingly small beside a row they can now reach, as happens where service resumes. The
     * result is still an upper bound on h, which is all that the error bound needs.
     */
    public Scale smoothed(Generator moves, double tilt, double length) {
        Scale out = new Scale(mantissa.clone(), exponent.clone());
        int count = moves.joining.length;
        boolean changed = true;
        for (int pass = 0; changed && pass < 64; pass++) {
            changed = false;
            for (int i = 0; i < count; i++) {
                int row = pass % 2 == 0 ? i : count - 1 - i;
                for (int edge = moves.first[row]; edge < moves.first[row + 1]; edge++) {
                    int to = moves.target[edge];
                    double share = moves.rate[edge] * (edge < moves.firstCounted[row] ? 1 : tilt) * length / STIFFEST;
                    changed |= to < mantissa.length && out.raise(row, Math.min(share, 1) * out.mantissa[to], to);
                }
                changed |= count < mantissa.length && out.raise(count, out.mantissa[row], row);
            }
        }
        return out;
    }

    private boolean raise(int row, double value, int like) {
        boolean lower = mantissa[row] < times(value, exponent[like] - exponent[row]);
        if (lower) {
            set(row, value, exponent[like]);
        }
        return lower;
    }

    private void set(int row, double value, long power) {
        int own = Math.getExponent(value);
        mantissa[row] = Math.scalb(value, -own);
        exponent[row] = power + own;
    }

    /** value · 2^power. */
    public static double times(double value, long power) {
        return Math.abs(power) < 1000
                ? value * Double.longBitsToDouble((power + 1023) << 52)
                : Math.scalb(value, (int) Math.max(-4000, Math.min(power, 4000)));
    }

    public static double log(double value, long power) {
        return Math.log(value) + power * LN2;
    }
}
