package org.balkline.propagation;

import java.util.Arrays;
import org.balkline.kernel.Stencil;

/**
 * Divides row vectors by pI − hA, for a p with a positive real part. That matrix is diagonally dominant, so its
 * LU factors need no pivoting, and stay within its band. Only the entries that are not 0 are kept.
 *
 * <p>As in the method of Grassmann, Taksar and Heyman, each pivot comes from its row's known sum. Subtracting from the
 * diagonal instead would lose as many digits as h times the rates has.
 */
final class BandedLu {
    /** The most places in a band. */
    private static final double MOST_PLACES = 4e6;

    /** A triangular factor by columns: what each state takes from those solved before it. */
    private static final class Triangle {
        final int[] first;
        int[] source;
        double[] re;
        double[] im;

        Triangle(int rows) {
            first = new int[rows + 1];
            source = new int[rows];
            re = new double[rows];
            im = new double[rows];
        }

        /** Keeps the entries of a column, from one row up to another, out of the band. Columns come in order. */
        void keep(int column, int from, int to, int band, double[] bandRe, double[] bandIm) {
            int size = first[column];
            if (size + band > source.length) {
                source = Arrays.copyOf(source, 2 * size + band);
                re = Arrays.copyOf(re, source.length);
                im = Arrays.copyOf(im, source.length);
            }
            for (int row = from; row < to; row++) {
                int at = place(row, column, band);
                if (bandRe[at] != 0 || bandIm[at] != 0) {
                    source[size] = row;
                    re[size] = bandRe[at];
                    im[size++] = bandIm[at];
                }
            }
            first[column + 1] = size;
        }

        /** As the next, for several real vectors. Four sums at a time stay in registers, and share each entry. */
        void solve(int column, double by, double[] values, int width) {
            int at = column * width;
            int lane = 0;
            for (; lane + 4 <= width; lane += 4, at += 4) {
                double a = values[at];
                double b = values[at + 1];
                double c = values[at + 2];
                double d = values[at + 3];
                for (int entry = first[column]; entry < first[column + 1]; entry++) {
                    int from = source[entry] * width + lane;
                    a -= re[entry] * values[from];
                    b -= re[entry] * values[from + 1];
                    c -= re[entry] * values[from + 2];
                    d -= re[entry] * values[from + 3];
                }
                values[at] = a * by;
                values[at + 1] = b * by;
                values[at + 2] = c * by;
                values[at + 3] = d * by;
            }
            for (; lane < width; lane++, at++) {
                double sum = values[at];
                for (int entry = first[column]; entry < first[column + 1]; entry++) {
                    sum -= re[entry] * values[source[entry] * width + lane];
                }
                values[at] = sum * by;
            }
        }

        /** Takes the column's entries from a state's value, and multiplies what is left by a factor. */
        void solve(int column, double byRe, double byIm, double[] valuesRe, double[] valuesIm) {
            double sumRe = valuesRe[column] + Stencil.TINY;
            double sumIm = valuesIm[column] + Stencil.TINY;
            for (int entry = first[column]; entry < first[column + 1]; entry++) {
                int from = source[entry];
                sumRe -= re[entry] * valuesRe[from] - im[entry] * valuesIm[from];
                sumIm -= re[entry] * valuesIm[from] + im[entry] * valuesRe[from];
            }
            valuesRe[column] = sumRe * byRe - sumIm * byIm;
            valuesIm[column] = sumRe * byIm + sumIm * byRe;
        }
    }

    private final int rows;
    private final boolean real;
    private final Triangle upper;
    private final Triangle lower;

    /** One over each pivot. */
    private final double[] inverseRe;

    private final double[] inverseIm;

    BandedLu(RateMatrix matrix, double poleRe, double poleIm, double h, Runnable checkStop) {
        rows = matrix.rows();
        real = poleIm == 0;
        int band = matrix.moves().farthest();
        upper = new Triangle(rows);
        lower = new Triangle(rows);
        inverseRe = new double[rows];
        inverseIm = new double[rows];
        // The diagonal's places hold the sums of the rows that are still to be eliminated.
        double[] re = new double[rows * (2 * band + 1)];
        double[] im = new double[re.length];
        SparseMatrix moves = matrix.moves();
        for (int row = 0; row < rows; row++) {
            for (int entry = moves.first[row]; entry < moves.first[row + 1]; entry++) {
                re[place(row, moves.target[entry], band)] -= h * moves.value[entry];
            }
            re[place(row, row, band)] = poleRe + h * matrix.decay()[row];
            im[place(row, row, band)] = poleIm;
        }
        for (int pivot = 0; pivot < rows; pivot++) {
            if (pivot % 256 == 0) {
                checkStop.run();
            }
            int reach = Math.min(band, rows - 1 - pivot);
            eliminate(pivot, reach, band, re, im);
            upper.keep(pivot, Math.max(pivot - band, 0), pivot, band, re, im);
            lower.keep(pivot, pivot + 1, pivot + reach + 1, band, re, im);
        }
    }

    static double cost(int rows, int band) {
        return rows * (2.0 * band + 1) > MOST_PLACES
                ? Double.POSITIVE_INFINITY
                : rows * (60 + 8.0 * band + 2.0 * band * band);
    }

    static double solveCost(int rows, int band) {
        return rows * (12 + 4.0 * band);
    }

    private static int place(int row, int column, int band) {
        return 2 * band * row + band + column;
    }

    private void eliminate(int pivot, int reach, int band, double[] re, double[] im) {
        int own = place(pivot, pivot, band);
        double pivotRe = re[own];
        double pivotIm = im[own];
        for (int right = 1; right <= reach; right++) {
            pivotRe -= re[own + right];
            pivotIm -= im[own + right];
        }
        // The real part is positive and not much the smaller, so this cannot overflow.
        double ratio = pivotIm / pivotRe;
        inverseRe[pivot] = 1 / (pivotRe + pivotIm * ratio);
        inverseIm[pivot] = -ratio * inverseRe[pivot];
        for (int down = 1; down <= reach; down++) {
            int at = place(pivot + down, pivot, band);
            if (re[at] != 0 || im[at] != 0) {
                double shareRe = re[at] * inverseRe[pivot] - im[at] * inverseIm[pivot];
                double shareIm = re[at] * inverseIm[pivot] + im[at] * inverseRe[pivot];
                re[at] = shareRe;
                im[at] = shareIm;
                // A row's sum changes with the pivot row's sum, and not with its entry in that column.
                double sumRe = re[at + down] - (shareRe * re[own] - shareIm * im[own]);
                double sumIm = im[at + down] - (shareRe * im[own] + shareIm * re[own]);
                Vectors.add(-shareRe, re, own + 1, re, at + 1, reach);
                if (!real) {
                    Vectors.add(shareIm, im, own + 1, re, at + 1, reach);
                    Vectors.add(-shareRe, im, own + 1, im, at + 1, reach);
                    Vectors.add(-shareIm, re, own + 1, im, at + 1, reach);
                }
                re[at + down] = sumRe;
                im[at + down] = sumIm;
            }
        }
    }

    /** In place, if p is real, for {@code width} vectors side by side. */
    void solve(double[] values, int width) {
        for (int row = 0; row < rows; row++) {
            upper.solve(row, inverseRe[row], values, width);
        }
        for (int row = rows - 1; row >= 0; row--) {
            lower.solve(row, 1, values, width);
        }
    }

    /** In place, for one vector. */
    void solve(double[] re, double[] im) {
        for (int row = 0; row < rows; row++) {
            upper.solve(row, inverseRe[row], inverseIm[row], re, im);
        }
        for (int row = rows - 1; row >= 0; row--) {
            lower.solve(row, 1, 0, re, im);
        }
    }
}
