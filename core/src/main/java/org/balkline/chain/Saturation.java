package org.balkline.chain;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.balkline.propagation.Propagator;
import org.balkline.propagation.RateMatrix;
import org.balkline.propagation.SparseMatrix;
import org.balkline.propagation.Vectors;
import org.balkline.runtime.Limits;

/** A period with an endless supply of customers, who fill every place at once. */
public final class Saturation {
    private static final double TOLERANCE = 1e-12;

    private Saturation() {}

    /** The mean number who join in a time, or infinity if the line can take more than {@code enough} further customers. */
    public static double admitted(PeriodChain chain, StateVector start, double time, double enough) {
        int longest = chain.longest(start);
        int full = longest;
        while (chain.joinProbability(full) > 0) {
            if (++full > longest + Math.min(enough, Limits.ROWS / 2)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        Generator moves = chain.generator(full, true);
        int rows = moves.rows.below(full + 1);
        double[] law = start.on(0, rows);
        double joined = moves.fill(law);
        // The line never stays below the first row at which nobody joins.
        int lo = IntStream.range(0, rows)
                .filter(row -> moves.joining[row] == 0)
                .findFirst()
                .orElseThrow();
        SparseMatrix.Builder refilled = new SparseMatrix.Builder(rows - lo, rows - lo);
        double[] refills = new double[rows - lo];
        for (int row = lo; row < rows; row++) {
            // Where each move leads, shortest queue first, so that joins can carry it on.
            TreeMap<Integer, Double> flows = new TreeMap<>();
            if (moves.joining[row] == 0) {
                spread(moves, moves.first[row], moves.first[row + 1], 1, flows);
            }
            for (Map.Entry<Integer, Double> flow = flows.pollFirstEntry();
                    flow != null;
                    flow = flows.pollFirstEntry()) {
                int to = flow.getKey();
                if (moves.joining[to] > 0) {
                    refills[row - lo] += flow.getValue();
                    spread(
                            moves,
                            moves.firstCounted[to],
                            moves.first[to + 1],
                            flow.getValue() / moves.joining[to],
                            flows);
                } else if (to != row) {
                    refilled.add(row - lo, to - lo, flow.getValue());
                }
            }
        }
        double[] spent = Propagator.of(RateMatrix.of(refilled.build()))
                .integrate(Arrays.copyOfRange(law, lo, rows), time, TOLERANCE)
                .integral();
        return joined + Vectors.dot(spent, 0, refills);
    }

    private static void spread(Generator moves, int from, int to, double factor, Map<Integer, Double> flows) {
        for (int edge = from; edge < to; edge++) {
            flows.merge(moves.target[edge], factor * moves.rate[edge], Double::sum);
        }
    }
}
