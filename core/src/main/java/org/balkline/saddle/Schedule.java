package org.balkline.saddle;

import org.balkline.columns.ColumnSum;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/** What all the sweeps of one solve share: the slabs between the output times, the threads and the error allowed. */
final class Schedule {
    /** The series may lose no more of the total than this, since its cut-off would make the outer nodes rough. */
    private static final double MOST_TAILS = 1e-16;
    /** The loosest leap. */
    private static final double MOST_LEAP = 1e-9;

    final SlabPlan plan;
    final Workspace workspace;
    /** For the estimate, on the scale max(1, value). */
    final double allowedError;
    /** The mass that the series of one sweep may lose. */
    final double tails;
    /** Bytes for all that can be computed again. */
    final double room;
    /** The number of slabs before each output time. */
    final int[] outputCuts;
    /** The rows at all the output times together. */
    final double outputRows;

    /** {@code allowance} is the mass that the backward sweep may lose. */
    Schedule(SlabPlan plan, Workspace workspace, double allowance, double allowedError, double room) {
        this.plan = plan;
        this.workspace = workspace;
        this.allowedError = allowedError;
        this.room = room;
        tails = Math.min(allowance / 4, MOST_TAILS * plan.guide.total);
        outputCuts = new int[plan.problem.times.length];
        double rows = 0;
        for (int index = 0; index < plan.size(); index++) {
            Slab slab = plan.slabs.get(index);
            if (slab.last.output >= 0) {
                outputCuts[slab.last.output] = index + 1;
                rows += slab.rows();
            }
        }
        outputRows = rows;
    }

    /** {@code magnified} is how many times larger an error is in some value than in its lane. */
    ColumnStepper.Accuracy accuracy(double[] importance, double magnified) {
        double leap = Math.min(allowedError / (4 * magnified * Math.sqrt(plan.size() + 16.0)), MOST_LEAP);
        return new ColumnStepper.Accuracy(tails, leap, importance);
    }

    /** For about so many sweeps of one lane. */
    TileWorker.Team team(double lanes, Progress progress) {
        // Listing a period's transitions again calls the user's code, which only the calling thread may do.
        int threads = plan.guide.chain.keepsAllGenerators() ? workspace.threads : 1;
        return new TileWorker.Team(workspace, threads, lanes * SaddleEngine.laneUpdates(plan), progress);
    }

    /** An empty sum for an output other than the start. */
    ColumnSum sumAt(int output, Lanes lanes) {
        Slab slab = plan.slabs.get(outputCuts[output] - 1);
        return new ColumnSum(output, lanes.size(), new RowValues(slab.lo, new double[slab.rows()]));
    }

    /** Returns an estimated error, or hands the problem over if it is too large. */
    double checked(double error) {
        if (!(error <= allowedError)) {
            throw new WindowEngine.Declined("its checks find that the count's law is too far from a smooth bell");
        }
        return error;
    }
}
