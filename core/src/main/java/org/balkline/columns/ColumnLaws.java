package org.balkline.columns;

import java.util.Arrays;
import org.balkline.chain.Problem;
import org.balkline.chain.StateRows;
import org.balkline.engine.Lanes;
import org.balkline.engine.Law;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile.RowValues;

/** Makes the laws of one forward sweep from its sums over the columns, in the order of their times. */
public final class ColumnLaws {
    private final SlabPlan plan;
    private final Lanes lanes;
    private double centre;
    private int crossed;

    public ColumnLaws(SlabPlan plan, Lanes lanes) {
        this.plan = plan;
        this.lanes = lanes;
        centre = lanes.carried().centre();
    }

    /** The starting weights, up to the last row that has any. */
    public static RowValues start(SlabPlan plan) {
        double[] mass = plan.guide.startingMass;
        int rows = mass.length;
        while (rows > 1 && mass[rows - 1] == 0) {
            rows--;
        }
        return new RowValues(0, Arrays.copyOf(mass, rows));
    }

    /** The law at the start, from q there. */
    public Law first(double[] atStart) {
        RowValues mass = start(plan);
        double[][] byRow = new double[lanes.size()][mass.hi];
        for (int lane = 0; lane < byRow.length; lane++) {
            for (int row = 0; row < mass.hi; row++) {
                byRow[lane][row] = mass.at(row) == 0 ? 0 : mass.at(row) * atStart[row] * lanes.atStart(lane, row);
            }
        }
        return new Law(
                plan.problem.times[0],
                plan.guide.chain.rows(-1),
                0,
                byRow,
                lanes.carried().centre(),
                0,
                null);
    }

    /** The law at the next output time. */
    public Law next(ColumnSum sum) {
        Slab slab;
        do {
            slab = plan.slabs.get(crossed++);
            centre += lanes.usualRate(slab) * slab.duration;
        } while (slab.last.output != sum.output);
        StateRows rows = plan.guide.chain.rows(slab.last.period);
        return new Law(slab.last.endTime, rows, sum.lo, sum.lanes(), centre, meanCount(sum), null);
    }

    /** Rounding must not show where the condition fixes the count. */
    private double meanCount(ColumnSum sum) {
        Problem problem = plan.problem;
        boolean known = problem.conditioned() && sum.output == problem.times.length - 1;
        return known ? problem.count() : Math.min(Math.max(Law.clean(sum.meanCount()), 0), problem.mostCounted());
    }
}
