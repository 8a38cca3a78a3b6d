package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.balkline.Complex;
import org.balkline.chain.Problem;
import org.balkline.engine.Lanes;
import org.balkline.frequencies.ColumnTile.RowValues;
import org.balkline.frequencies.Timetable.Passage;
import org.balkline.kernel.FrequencyStencil.RowLayout;

/**
 * One tile of p, from the start to the cut where it is dropped, and its products with the same tile of q.
 *
 * <p>A generating function takes a copy of the tile for the probability, and two for each point w. The lower half of
 * the circle is then no longer the conjugate of the upper half, but of the upper half at the conjugate of w.
 */
final class ForwardColumns {
    private static final Complex ONE = new Complex(1, 0);

    /**
     * One copy of the tile.
     *
     * @param lane of the law that takes its real part
     * @param side the sign with which the next lane takes its imaginary part, or 0 if it stands for both sides
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Strand(ColumnTile tile, double[] points, int lane, int side) {}

    private final ColumnPlan columns;
    private final BackwardColumns backward;
    private final Lanes lanes;
    private final SlabStencils stencils;
    private final double allowance;
    private final List<Strand> alive = new ArrayList<>();
    private final TreeMap<Integer, ColumnTile> recomputed = new TreeMap<>();

    private int cut;
    private int untested;
    private double lost;

    /** Drops a worth of at most the allowance. */
    ForwardColumns(
            ColumnPlan columns,
            int index,
            BackwardColumns backward,
            Lanes lanes,
            SlabStencils stencils,
            double allowance) {
        this.columns = columns;
        this.backward = backward;
        this.lanes = lanes;
        this.stencils = stencils;
        add(index, ONE, 0, 0);
        for (int j = 0; j < lanes.points().size(); j++) {
            Complex w = lanes.points().get(j);
            if (w.im() == 0 && lanes.carried().perRow().length == 0) {
                add(index, w, 2 * j + 1, 0);
            } else {
                add(index, w, 2 * j + 1, 1);
                add(index, new Complex(w.re(), -w.im()), 2 * j + 1, -1);
            }
        }
        this.allowance = allowance / alive.size();
    }

    private void add(int index, Complex w, int lane, int side) {
        RowLayout layout = stencils.layout;
        RowValues mass = columns.past[0];
        ColumnTile tile = new ColumnTile(layout, mass.lo, mass.hi);
        int used = columns.circle.used(index);
        for (int row = mass.lo; row < mass.hi; row++) {
            for (int order = 0; mass.at(row) != 0 && order <= layout.order(); order++) {
                double imaginary = side == 0 ? 0 : side * lanes.atStart(lane + 1, row);
                tile.fill(row, order, used, mass.at(row) * lanes.atStart(lane + order, row), mass.at(row) * imaginary);
            }
        }
        alive.add(new Strand(tile, columns.circle.points(index, w), lane, side));
    }

    boolean isAlive() {
        return !alive.isEmpty();
    }

    /** The worth dropped so far. */
    double lost() {
        return lost;
    }

    /** Goes on through these outputs, none of which is the start, and returns what the tile adds at each. */
    List<ColumnSum> sweep(int firstOutput, int lastOutput, TileWorker worker) {
        List<ColumnSum> sums = new ArrayList<>();
        for (int output = firstOutput; output <= lastOutput && isAlive(); output++) {
            while (cut < columns.timetable.outputCuts[output] && isAlive()) {
                cross(columns.timetable.passages.get(cut++), output, worker);
            }
            if (isAlive() && backward.countsAt(output)) {
                sums.add(product(output, backward.at(output, recomputed, worker)));
            }
        }
        return sums;
    }

    private void cross(Passage passage, int nextOutput, TileWorker worker) {
        for (Strand strand : alive) {
            worker.cross(strand.tile(), strand.points(), passage, stencils, false);
        }
        untested += passage.terms();
        if (untested >= ColumnPlan.TERMS_BETWEEN_TESTS) {
            untested = 0;
            double[] prices = prices(nextOutput);
            for (int i = alive.size() - 1; i >= 0; i--) {
                double worth = columns.circle.weight() * alive.get(i).tile().worth(columns.future[cut], prices);
                if (worth <= allowance) {
                    lost += worth;
                    alive.remove(i);
                }
            }
        }
    }

    /** Errors have signs here, so a small probability does not imply small moments. Each lane pays by its own size. */
    private double[] prices(int nextOutput) {
        Problem problem = columns.timetable.plan.problem;
        double[] moments = lanes.costs(lanes.range(problem, problem.times[nextOutput]));
        double[] prices = new double[stencils.layout.size()];
        prices[0] = 1 / Math.max(problem.mostCounted(), 1);
        System.arraycopy(moments, 0, prices, prices.length - moments.length, moments.length);
        return prices;
    }

    private ColumnSum product(int output, ColumnTile q) {
        ColumnSum sum = new ColumnSum(output, lanes.size(), columns.rowsAt(output));
        for (Strand strand : alive) {
            if (strand.lane() == 0) {
                sum.addMoments(strand.tile(), q);
            } else if (strand.side() == 0) {
                sum.addPart(strand.tile(), q, strand.lane(), false, 1);
            } else {
                sum.addPart(strand.tile(), q, strand.lane(), false, 0.5);
                sum.addPart(strand.tile(), q, strand.lane() + 1, true, 0.5 * strand.side());
            }
        }
        return sum;
    }
}
