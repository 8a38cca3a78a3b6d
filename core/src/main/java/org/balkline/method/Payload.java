package org.balkline.method;

import static org.balkline.kernel.Stencil.LANES;

import java.util.List;
import org.balkline.Complex;
import org.balkline.kernel.Stencil;

/**
 * What a sweep carries for each state. Moments lie side by side in a block of lanes. Anything else takes further rows
 * of the tile, called planes, so the kernels need not know about it. Lane 0 of plane 0 is always the probability.
 */
final class Payload {
    static final Payload PROBABILITY = moments(0, true);

    final int block;
    final int planes;
    /** Whether k is kept. If not, there is one column, and joins stay in it. */
    final boolean countsJoins;
    /** Columns in a tile. */
    final int columns;

    /** Whether its moments are about the guide's estimate of the mean; see {@link ForwardSweep}. */
    final boolean centred;

    private final List<Complex> points;

    private Payload(int block, int planes, boolean countsJoins, boolean centred, List<Complex> points) {
        this.centred = centred;
        this.block = block;
        this.planes = planes;
        this.countsJoins = countsJoins;
        this.points = points;
        columns = countsJoins ? LANES / block : 1;
    }

    /** The paper's p⁽ⁱ⁾/i!. Where k is not kept, plane 1 carries the number who joined. */
    static Payload moments(int order, boolean countsJoins) {
        return new Payload(order + 1, countsJoins ? 1 : 2, countsJoins, false, List.of());
    }

    Payload aboutTheMean() {
        return new Payload(block, planes, countsJoins, true, points);
    }

    /** p*(z), with the real and imaginary parts for point j in planes 2j + 1 and 2j + 2. */
    static Payload generatingFunction(List<Complex> points, boolean countsJoins) {
        return new Payload(1, 1 + 2 * points.size(), countsJoins, false, List.copyOf(points));
    }

    /** With balks as steps, no term of p*(z) exceeds the probability's, so the same error bound serves. */
    boolean balksAreSteps() {
        return !points.isEmpty();
    }

    /** The stencil for row vectors. Its moments leave out balks at the rate {@code usual}. */
    Stencil forward(Step step, double usual) {
        int edges = step.first[step.size];
        var stencil = new Stencil.Builder(step.size * planes, block, columns, (edges + step.size) * (planes + 1));
        for (int x = 0; x < step.size; x++) {
            double balk = step.balking[x] / step.nu;
            int row = x * planes;
            for (int plane = 0; plane < planes; plane++) {
                stencil.row(row + plane, step.stay[x], (step.balking[x] - usual) / step.nu);
            }
            for (int j = 0; j < points.size(); j++) {
                Complex z = points.get(j);
                int re = row + 2 * j + 1;
                stencil.row(re, step.stay[x] - balk * (1 - z.re()), 0);
                stencil.row(re + 1, step.stay[x] - balk * (1 - z.re()), 0);
                stencil.term(re, re + 1, -balk * z.im(), false);
                stencil.term(re + 1, re, balk * z.im(), false);
            }
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                boolean join = edge >= step.firstJoin[x];
                int to = step.target[edge] * planes;
                for (int plane = 0; plane < planes; plane++) {
                    stencil.term(to + plane, row + plane, step.factor[edge], join && countsJoins);
                }
                if (join && !countsJoins && points.isEmpty()) {
                    stencil.term(to + 1, row, step.factor[edge], false);
                }
            }
        }
        return stencil.build();
    }

    /** The stencil for q, whose columns count the joins still to come. */
    static Stencil backward(Step step) {
        var stencil = new Stencil.Builder(step.size, 1, LANES, step.first[step.size]);
        for (int x = 0; x < step.size; x++) {
            stencil.row(x, step.stay[x], 0);
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                stencil.term(x, step.target[edge], step.factor[edge], edge >= step.firstJoin[x]);
            }
        }
        return stencil.build();
    }

    /**
     * What each lane of a dropped cell counts for, so that losing mass δ changes factorial moment i by at most δΛⁱ.
     * Lane j adds at most i!/(i − j)!·Λ^(i − j) times itself to that moment.
     */
    double[] laneCosts(double mostBalked) {
        double[] costs = new double[LANES];
        for (int lane = 0; lane < columns * block; lane++) {
            int j = lane % block;
            costs[lane] = j == 0 ? 1 : costs[lane - 1] * (block - j) / mostBalked;
        }
        return costs;
    }
}
