package org.balkline.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;

/**
 * The conditional law at the end of one interval, which the next starts from.
 *
 * @param byRow for each lane and row, the sum; lane 0 adds up to 1
 * @param centre the lanes hold moments of the tally less this
 * @param range Λ so far
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Boundary(double[][] byRow, double centre, double range) {
    /** The start of the day, where the rows have these probabilities and the tally is 0. */
    static Boundary opening(double[] mass, Lanes lanes) {
        double[][] byRow = new double[lanes.size()][mass.length];
        for (int lane = 0; lane < byRow.length; lane++) {
            for (int row = 0; row < mass.length; row++) {
                byRow[lane][row] = mass[row] * lanes.atStart(lane, row);
            }
        }
        return new Boundary(byRow, 0, 0);
    }

    /** A mixture of laws, with its moments about a centre. */
    static Boundary of(List<Law> laws, double[] weights, double centre, double range) {
        int states = laws.get(0).rows().states();
        double[][] byRow = new double[laws.get(0).byRow().length][states];
        double[] cell = new double[byRow.length];
        for (int i = 0; i < weights.length; i++) {
            Law law = laws.get(i);
            double weight = weights[i] / law.sum(0);
            for (int x = 0; x < law.byRow()[0].length; x++) {
                for (int lane = 0; lane < cell.length; lane++) {
                    cell[lane] = law.byRow()[lane][x];
                    byRow[lane][(law.lo() + x) % states] +=
                            weight * Law.uncentred(cell, 0, 1, lane, law.centre() - centre);
                }
            }
        }
        return new Boundary(byRow, centre, range);
    }

    /** A row's probability. An engine whose errors have both signs can leave one a little below 0. */
    double mass(int row) {
        return Math.max(byRow[0][row], 0);
    }

    /** The probability above {@code factor} times a ceiling, over all rows. */
    double above(double[] ceiling, double factor) {
        double sum = 0;
        for (int row = 0; row < ceiling.length; row++) {
            sum += Math.max(mass(row) - factor * ceiling[row], 0);
        }
        return sum;
    }

    /** This law over {@code factor} times a ceiling, and cut down to 1 where it is above. A ceiling of 0 gives 0. */
    Lanes.Carried over(double[] ceiling, double factor) {
        double[][] perRow = new double[byRow.length][ceiling.length];
        for (int row = 0; row < ceiling.length; row++) {
            for (int lane = 0; lane < perRow.length && ceiling[row] > 0 && mass(row) > 0; lane++) {
                perRow[lane][row] = byRow[lane][row] / Math.max(factor * ceiling[row], mass(row));
            }
        }
        return new Lanes.Carried(perRow, centre, range);
    }

    /** As {@link #over}, for sweeps from another guess that is nowhere below a multiple of the start that was found. */
    Lanes.Carried rescaled(double[] found, double[] guess) {
        double most = IntStream.range(0, guess.length)
                .mapToDouble(row -> guess[row] > 0 ? found[row] / guess[row] : 0)
                .max()
                .orElseThrow();
        double[] ceiling = new double[guess.length];
        Arrays.setAll(ceiling, row -> found[row] > 0 ? mass(row) * (guess[row] / found[row]) : 0);
        return over(ceiling, most);
    }
}
