package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.balkline.chain.Problem;
import org.balkline.columns.ColumnSum;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.Passage;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.kernel.ColumnTile;

/** One group of one tile of p, from the start to the cut where it is dropped, and its products with that tile of q. */
final class ForwardColumns {
    /** A group, with the stencils that take it forward. */
    record Load(LaneGroup group, SlabStencils stencils) {}

    private final ColumnPlan columns;
    private final BackwardColumns backward;
    private final Load whole;
    private final Lanes lanes;
    private final double allowance;
    private final double[] points;
    private final TreeMap<Integer, ColumnTile> recomputed = new TreeMap<>();

    private Load load;
    private ColumnTile tile;
    private int cut;
    private int untested;
    private boolean alive = true;
    private double lost;

    /**
     * Drops a worth of at most the allowance.
     *
     * @param feeding serves up to the cut where q was dropped, as {@link LaneGroup#feeding} explains
     */
    ForwardColumns(ColumnPlan columns, BackwardColumns backward, Load whole, Load feeding, double allowance) {
        this.columns = columns;
        this.backward = backward;
        this.whole = whole;
        this.allowance = allowance;
        lanes = whole.stencils().lanes;
        load = backward.droppedAt() > 0 ? feeding : whole;
        LaneGroup group = load.group();
        points = columns.circle.points(backward.index, group.w());
        tile = group.start(load.stencils().layout, lanes, columns.past[0], columns.circle.used(backward.index));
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
                sums.add(product(output, backward.checkpoints.at(output, recomputed, worker)));
            }
        }
        return sums;
    }

    private void cross(Passage passage, int nextOutput, TileWorker worker) {
        worker.cross(tile, points, passage, load.stencils(), false);
        if (cut == backward.droppedAt()
                && tile.lanes.size() < whole.stencils().layout.size()) {
            load = whole;
            tile = tile.widened(whole.stencils().layout);
        }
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
        int[] lawLanes = load.group().lawLanes();
        double[] prices = new double[lawLanes.length];
        for (int own = 0; own < prices.length; own++) {
            int lane = lawLanes[own];
            boolean count = lane == lanes.size();
            prices[own] = count ? 1 / Math.max(problem.mostCounted(), 1) : lane < moments.length ? moments[lane] : 1;
        }
        return prices;
    }

    private ColumnSum product(int output, ColumnTile q) {
        ColumnSum sum = new ColumnSum(output, lanes.size(), columns.rowsAt(output));
        sum.add(whole.group(), tile, q);
        return sum;
    }
}
