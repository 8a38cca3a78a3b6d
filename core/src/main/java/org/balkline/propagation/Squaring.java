package org.balkline.propagation;

import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Finds the whole matrix e^(Ah) for a short time h by the Poisson series, and squares it until it spans the time. The
 * cost grows with the cube of the states, but only with the logarithm of the time. No term is negative.
 */
final class Squaring implements StepMethod {
    /** Squaring doubles the error of the short time again and again, but its series falls very fast. */
    private static final double LEAST_TAIL = 1e-30;

    private static final int MOST_ROWS = 1000;

    /** A product of full matrices runs on vector instructions. */
    private static final double PRODUCT = 0.3;

    private final RateMatrix matrix;
    private final PoissonSeries series;
    private final int rows;

    Squaring(RateMatrix matrix, PoissonSeries series) {
        this.matrix = matrix;
        this.series = series;
        rows = matrix.rows();
    }

    private int squarings(double time) {
        return Math.max(Math.getExponent(series.fastest * time) + 1, 0);
    }

    @Override
    public double cost(double time, double tolerance) {
        if (rows > MOST_ROWS || matrix.lanes() > 1) {
            return Double.POSITIVE_INFINITY;
        }
        double first = rows * series.cost(Math.scalb(time, -squarings(time)), LEAST_TAIL);
        return first + (squarings(time) + 1.0) * rows * (rows + 8) * (PRODUCT * rows + 1);
    }

    @Override
    public double[][] advance(
            double[][] start, double time, double tolerance, double @Nullable [] integral, double budget) {
        int squarings = squarings(time);
        double h = Math.scalb(time, -squarings);
        double[][] power = new double[rows][];
        double[] vanished = new double[rows];
        double[] sum = new double[rows];
        for (int row = 0; row < rows; row++) {
            double[] unit = new double[rows];
            unit[row] = 1;
            double[] spent = new double[rows];
            power[row] = series.advance(new double[][] {unit}, h, LEAST_TAIL, spent, budget)[0];
            vanished[row] = Vectors.dot(spent, 0, matrix.decay());
            Vectors.add(start[0][row], spent, sum);
        }
        for (int done = 0; done < squarings; done++) {
            Vectors.add(1, times(sum, power), sum);
            double[] earlier = vanished.clone();
            for (int row = 0; row < rows; row++) {
                vanished[row] += Vectors.dot(power[row], 0, earlier);
            }
            power = squared(power, vanished);
        }
        if (integral != null) {
            Vectors.add(1, sum, integral);
        }
        return new double[][] {times(start[0], power)};
    }

    /** Each row is made to sum to 1 with what has vanished from it, or each squaring would double the rounding so far. */
    private double[][] squared(double[][] power, double[] vanished) {
        double[][] square = new double[rows][];
        for (int row = 0; row < rows; row++) {
            Progress.checkInterrupt();
            double[] own = times(power[row], power);
            square[row] = own;
            double total = vanished[row] + Vectors.sum(own);
            for (int to = 0; to < rows; to++) {
                // The floor keeps subnormal products out of the next square.
                own[to] = own[to] < 1e-150 ? 0 : own[to] / total;
            }
            vanished[row] /= total;
        }
        return square;
    }

    private double[] times(double[] vector, double[][] dense) {
        double[] moved = new double[rows];
        for (int row = 0; row < rows; row++) {
            Vectors.add(vector[row], dense[row], moved);
        }
        return moved;
    }
}
