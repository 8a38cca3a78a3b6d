package org.balkline.chain;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the whole matrix e^(Ah) for a short time h by the Poisson series, and squares it until it spans the time. The
 * cost grows with the cube of the states, but only with the logarithm of the time. No term is negative.
 */
final class Squaring implements StepMethod {
    /** The terms of the series for the short time, in which at most one step is expected. */
    private static final int TERMS = 20;

    private static final int MOST_ROWS = 1000;

    /** A product of full matrices runs on vector instructions. */
    private static final double PRODUCT = 0.3;

    private final RateMatrix matrix;
    private final PoissonSeries series;
    private final int width;
    private final Runnable checkStop;
    private final int rows;
    private final boolean applies;

    Squaring(RateMatrix matrix, PoissonSeries series, int width, Runnable checkStop) {
        this.matrix = matrix;
        this.series = series;
        this.width = width;
        this.checkStop = checkStop;
        rows = matrix.rows();
        applies = rows <= MOST_ROWS
                && matrix.lanes() == 1
                && Arrays.stream(matrix.decay()).allMatch(rate -> rate >= 0);
    }

    /** Vectors that lie side by side, each as an array of its own. */
    static double[][] byRow(double[] vectors, int width) {
        double[][] apart = new double[width][vectors.length / width];
        for (int at = 0; at < vectors.length; at++) {
            apart[at % width][at / width] = vectors[at];
        }
        return apart;
    }

    private int squarings(double time) {
        return Math.max(Math.getExponent(series.fastest * time) + 1, 0);
    }

    @Override
    public double cost(double time, double tolerance) {
        double first = (double) TERMS * (rows + width) * (matrix.moves().size() + 3 * rows);
        return applies
                ? first + (squarings(time) + 1.0) * rows * (rows + 8) * (PRODUCT * rows + width)
                : Double.POSITIVE_INFINITY;
    }

    @Override
    public double[][] advance(
            double[][] start, double time, double tolerance, double @Nullable [] integral, double budget) {
        int squarings = squarings(time);
        double h = Math.scalb(time, -squarings);
        double tail = Math.max(Math.scalb(tolerance, -squarings), 1e-30);
        double[] spent = new double[rows * rows];
        double[][] unit = {SparseMatrix.identity(rows).byTarget()};
        double[][] power =
                byRow(new PoissonSeries(matrix, rows, checkStop).advance(unit, h, tail, spent, budget)[0], rows);
        double[][] dwell = byRow(spent, rows);
        double[] vanished = times(dwell, matrix.decay());
        double[] sum = integral == null ? new double[0] : times(start[0], dwell);
        for (int done = 0; done < squarings; done++) {
            Step.add(1, times(sum, power), sum);
            Step.add(1, times(power, vanished), vanished);
            power = squared(power, vanished);
        }
        if (integral != null) {
            Step.add(1, sum, integral);
        }
        return new double[][] {times(start[0], power)};
    }

    /** Each row is made to sum to 1 with what has vanished from it, or each squaring would double the rounding so far. */
    private double[][] squared(double[][] power, double[] vanished) {
        double[][] square = new double[rows][rows];
        for (int row = 0; row < rows; row++) {
            checkStop.run();
            double[] own = square[row];
            for (int via = 0; via < rows; via++) {
                Step.add(power[row][via], power[via], own);
            }
            double total = vanished[row];
            for (double chance : own) {
                total += chance;
            }
            for (int to = 0; to < rows; to++) {
                // The floor keeps subnormal products out of the next square.
                own[to] = own[to] < 1e-150 ? 0 : own[to] / total;
            }
            vanished[row] /= total;
        }
        return square;
    }

    private double[] times(double[] vectors, double[][] dense) {
        double[] moved = new double[vectors.length];
        for (int at = 0; at < vectors.length; at++) {
            double[] row = dense[at / width];
            for (int to = 0, place = at % width; vectors[at] != 0 && to < rows; to++, place += width) {
                moved[place] += vectors[at] * row[to];
            }
        }
        return moved;
    }

    private double[] times(double[][] dense, double[] column) {
        double[] product = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int to = 0; to < rows; to++) {
                product[row] += dense[row][to] * column[to];
            }
        }
        return product;
    }
}
