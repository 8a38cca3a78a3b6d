package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.balkline.chain.Problem;
import org.balkline.engine.Lanes;
import org.balkline.frequencies.ColumnTile.RowValues;
import org.balkline.frequencies.Timetable.Passage;

/** One strand of one tile of p, from the start to the cut where it is dropped, and its products with that tile of q. */
final class ForwardColumns {
    private final ColumnPlan columns;
    private final BackwardColumns backward;
    private final Strand strand;
    private final SlabStencils stencils;
    private final Lanes lanes;
    private final double allowance;
    private final ColumnTile tile;
    private final double[] points;
    private final TreeMap<Integer, ColumnTile> recomputed = new TreeMap<>();

    private int cut;
    private int untested;
    private boolean alive = true;
    private double lost;

    /** Drops a worth of at most the allowance. */
    ForwardColumns(ColumnPlan columns, BackwardColumns backward, Strand strand, SlabStencils stencils, double allowance) {
        this.columns = columns;
        this.backward = backward;
        this.strand = strand;
        this.stencils = stencils;
        this.allowance = allowance;
        lanes = stencils.lanes;
        points = columns.circle.points(backward.index, strand.w());
        RowValues mass = columns.past[0];
        tile = new ColumnTile(stencils.layout, mass.lo, mass.hi);
        int used = columns.circle.used(backward.index);
        for (int row = mass.lo; row < mass.hi; row++) {
            for (int own = 0; mass.at(row) != 0 && own < strand.lawLanes().length; own++) {
                int lane = strand.lawLanes()[own];
                double re = lane == lanes.size() ? 0 : lanes.atStart(lane, row);
                double im = strand.side() == 0 ? 0 : strand.side() * lanes.atStart(lane + 1, row);
                tile.fill(row, own, used, mass.at(row) * re, mass.at(row) * im);
            }
        }
    }

    boolean isAlive() {
        return alive;
    }

    /** The worth that the tile had when it was dropped, or 0. */
    double lost() {
        return lost;
    }

    /** Goes on through these outputs, none of which is the start, and returns what the tile adds at each. */
    List<ColumnSum> sweep(int firstOutput, int lastOutput, TileWorker worker) {
        List<ColumnSum> sums = new ArrayList<>();
        for (int output = firstOutput; output <= lastOutput && alive; output++) {
            while (cut < columns.timetable.outputCuts[output] && alive) {
                cross(columns.timetable.passages.get(cut++), output, worker);
            }
            if (alive && backward.countsAt(output)) {
                sums.add(product(output, backward.at(output, recomputed, worker)));
            }
        }
        return sums;
    }

    private void cross(Passage passage, int nextOutput, TileWorker worker) {
        worker.cross(tile, points, passage, stencils, false);
        untested += passage.terms();
        if (untested >= ColumnPlan.TERMS_BETWEEN_TESTS) {
            untested = 0;
            double weight = columns.circle.weight();
            double worth = weight * tile.worth(columns.future[cut], prices(nextOutput), allowance / weight);
            alive = !(worth <= allowance);
            lost = alive ? 0 : worth;
        }
    }

    /** Errors have signs here, so a small probability does not imply small moments. Each lane pays by its own size. */
    private double[] prices(int nextOutput) {
        Problem problem = columns.timetable.plan.problem;
        double[] moments = lanes.costs(lanes.range(problem, problem.times[nextOutput]));
        double[] prices = new double[strand.lawLanes().length];
        for (int own = 0; own < prices.length; own++) {
            int lane = strand.lawLanes()[own];
            boolean count = lane == lanes.size();
            prices[own] = count ? 1 / Math.max(problem.mostCounted(), 1) : lane < moments.length ? moments[lane] : 1;
        }
        return prices;
    }

    private ColumnSum product(int output, ColumnTile q) {
        ColumnSum sum = new ColumnSum(output, lanes.size(), columns.rowsAt(output));
        int[] lawLanes = strand.lawLanes();
        for (int own = 0; own < lawLanes.length; own++) {
            sum.add(lawLanes[own], tile, own, q, false, strand.side() == 0 ? 1 : 0.5);
        }
        if (strand.side() != 0) {
            sum.add(lawLanes[0] + 1, tile, 0, q, true, 0.5 * strand.side());
        }
        return sum;
    }
}
