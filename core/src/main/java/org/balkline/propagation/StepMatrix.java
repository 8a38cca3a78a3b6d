package org.balkline.propagation;

import java.util.Arrays;
import org.balkline.kernel.Stencil;

/**
 * The transitions of one step of a series in one direction, laid out so that applying them to one vector is
 * quick. For one thread at a time.
 *
 * <p>Most transitions span the same number of rows as many others, as every join does once all servers are busy. Those
 * are stored as a diagonal, which the compiler turns into vector instructions. It does so only where all arrays have
 * the same index, so the input is first copied to line up. Such a loop is dear to start, so one takes two
 * diagonals. The few other transitions are taken one by one.
 */
public final class StepMatrix {
    /** A place on a diagonal costs about this many times less than a transition on its own. */
    private static final int SAVING = 4;

    /** On fewer rows, starting a diagonal's loops costs more than they save. */
    private static final int FEWEST_ROWS = 16;

    /** For each diagonal, the row that it reads less the row that it adds to. */
    private final int[] distance;

    private final double[][] diagonals;
    private final double[] linedUp;
    private final double[] alsoLinedUp;

    private final int[] row;
    private final int[] source;
    private final double[] factor;

    public StepMatrix(SparseMatrix step, boolean forward) {
        int size = step.rows;
        // By the rows that a transition spans: first how many do so, then 1 + their diagonal, or else 0.
        int[] bySpan = countBySpan(step);
        int alone = step.size();
        int[] distances = new int[SAVING * alone / size];
        int dense = 0;
        for (int span = 1 - size; span < size; span++) {
            int count = bySpan[size + span];
            bySpan[size + span] = 0;
            if (isDiagonal(count, size)) {
                distances[dense] = forward ? -span : span;
                bySpan[size + span] = ++dense;
                alone -= count;
            }
        }
        distance = Arrays.copyOf(distances, dense);
        diagonals = new double[dense][size];
        linedUp = new double[size];
        alsoLinedUp = new double[dense > 1 ? size : 0];
        row = new int[alone];
        source = new int[alone];
        factor = new double[alone];
        for (int x = 0, term = 0; x < size; x++) {
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                int target = step.target[edge];
                int diagonal = bySpan[size + target - x] - 1;
                if (diagonal >= 0) {
                    diagonals[diagonal][forward ? target : x] += step.value[edge];
                } else {
                    row[term] = forward ? target : x;
                    source[term] = forward ? x : target;
                    factor[term++] = step.value[edge];
                }
            }
        }
    }

    /** How many transitions span each number of rows, from minus the size. */
    private static int[] countBySpan(SparseMatrix step) {
        int[] bySpan = new int[2 * step.rows];
        for (int x = 0; x < step.rows; x++) {
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                bySpan[step.rows + step.target[edge] - x]++;
            }
        }
        return bySpan;
    }

    private static boolean isDiagonal(int count, int size) {
        return size >= FEWEST_ROWS && SAVING * count >= size;
    }

    /** About the nanoseconds for one term of a series. */
    static double cost(SparseMatrix step) {
        double cost = 25 + 0.5 * step.rows;
        for (int count : countBySpan(step)) {
            cost += isDiagonal(count, step.rows) ? 0.25 * step.rows : 1.3 * count;
        }
        return cost;
    }

    /** Multiplies a vector by the sum of this matrix and a main diagonal. */
    public void apply(double[] main, double[] in, double[] out) {
        if (diagonals.length < 2) {
            setProducts(main, in, out);
            addFrom(0, in, out);
        } else {
            setProducts(main, in, diagonals[0], lineUp(0, in, linedUp), diagonals[1], lineUp(1, in, alsoLinedUp), out);
            addFrom(2, in, out);
        }
    }

    /** Adds this matrix times one vector to another. */
    public void addTo(double[] in, double[] out) {
        addFrom(0, in, out);
    }

    private void addFrom(int diagonal, double[] in, double[] out) {
        int i = diagonal;
        for (; i + 1 < diagonals.length; i += 2) {
            addProducts(diagonals[i], lineUp(i, in, linedUp), diagonals[i + 1], lineUp(i + 1, in, alsoLinedUp), out);
        }
        if (i < diagonals.length) {
            addProducts(diagonals[i], lineUp(i, in, linedUp), out);
        }
        if (factor.length > 0) {
            addOthers(in, out);
        }
    }

    /** What the copy leaves of earlier values meets factors of 0. */
    private double[] lineUp(int diagonal, double[] in, double[] copy) {
        int by = distance[diagonal];
        System.arraycopy(in, Math.max(by, 0), copy, Math.max(-by, 0), copy.length - Math.abs(by));
        return copy;
    }

    private static void setProducts(double[] factors, double[] values, double[] out) {
        for (int x = 0; x < factors.length; x++) {
            out[x] = Stencil.TINY + factors[x] * values[x];
        }
    }

    private static void setProducts(
            double[] a, double[] u, double[] b, double[] v, double[] c, double[] w, double[] out) {
        for (int x = 0; x < a.length; x++) {
            out[x] = Stencil.TINY + a[x] * u[x] + b[x] * v[x] + c[x] * w[x];
        }
    }

    private static void addProducts(double[] a, double[] u, double[] b, double[] v, double[] out) {
        for (int x = 0; x < a.length; x++) {
            out[x] += a[x] * u[x] + b[x] * v[x];
        }
    }

    private static void addProducts(double[] factors, double[] values, double[] out) {
        for (int x = 0; x < factors.length; x++) {
            out[x] += factors[x] * values[x];
        }
    }

    private void addOthers(double[] in, double[] out) {
        for (int term = 0; term < factor.length; term++) {
            out[row[term]] += factor[term] * in[source[term]];
        }
    }
}
