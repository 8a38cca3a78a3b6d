package org.balkline.history.transfer;

import java.util.Arrays;
import org.balkline.history.transfer.PeriodMoves.Move;

/**
 * The matrix (I − hQ)⁻¹, which carries a period's chain over an exponential time of mean h, however fast its moves are.
 * It is kept as the banded LU factors of the transpose. That is diagonally dominant, so it needs no pivoting.
 */
final class Resolvent {
    /** This many steps take a vector from an even spread over the rows to one that is typical of the period. */
    private static final int SETTLING_STEPS = 8;

    private final int rows;
    private final int band;

    /** Row x holds the columns from x − band to x + band. */
    private final double[][] factors;

    Resolvent(PeriodMoves period, double arrivalRate, double h) {
        rows = period.rows.count;
        band = period.farthest;
        factors = new double[rows][2 * band + 1];
        for (double[] row : factors) {
            row[band] = 1;
        }
        for (Move move : period.moves) {
            double flow = h * move.rateAt(arrivalRate);
            factors[move.from()][band] += flow;
            factors[move.to()][band + move.from() - move.to()] -= flow;
        }
        for (int pivot = 0; pivot < rows; pivot++) {
            double[] above = factors[pivot];
            for (int down = 1; down <= band && pivot + down < rows; down++) {
                double[] row = factors[pivot + down];
                double share = row[band - down] / above[band];
                row[band - down] = share;
                for (int right = 1; share != 0 && right <= band; right++) {
                    row[band - down + right] -= share * above[band + right];
                }
            }
        }
    }

    /** Roughly the law of the state once the period has run for a time, whatever it started from. */
    static double[] settled(PeriodMoves period, double arrivalRate, double time) {
        Resolvent step = new Resolvent(period, arrivalRate, time / SETTLING_STEPS);
        double[] law = new double[period.rows.count];
        Arrays.fill(law, 1.0 / law.length);
        for (int i = 0; i < SETTLING_STEPS; i++) {
            step.apply(law, 1);
        }
        return law;
    }

    /** Multiplies row vectors by the matrix, in place. Each row of the chain holds {@code width} of their entries. */
    void apply(double[] vectors, int width) {
        for (int row = 1; row < rows; row++) {
            for (int back = Math.min(band, row); back > 0; back--) {
                add(-factors[row][band - back], vectors, (row - back) * width, vectors, row * width, width);
            }
        }
        for (int row = rows - 1; row >= 0; row--) {
            for (int ahead = Math.min(band, rows - 1 - row); ahead > 0; ahead--) {
                add(-factors[row][band + ahead], vectors, (row + ahead) * width, vectors, row * width, width);
            }
            double inverse = 1 / factors[row][band];
            for (int at = row * width; at < (row + 1) * width; at++) {
                vectors[at] *= inverse;
            }
        }
    }

    static void add(double factor, double[] source, int from, double[] target, int to, int length) {
        if (factor != 0) {
            for (int i = 0; i < length; i++) {
                target[to + i] += factor * source[from + i];
            }
        }
    }
}
