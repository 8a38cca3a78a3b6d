package org.balkline.saddle;

import static org.balkline.kernel.FrequencyStencil.LANE;

import org.balkline.Engine;
import org.balkline.chain.Problem;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.guide.WorkLimits;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/** The engine with one tile of columns and long steps. Its error is estimated, and on any doubt it declines. */
public final class SaddleEngine implements WindowEngine {
    /** Below this σ the nodes would reach too far round the circle. */
    private static final double LEAST_DEVIATION = 6;
    /** Unless it is asked for, it leaves smaller counts alone, on which its checks would often fail. */
    private static final double USUAL_DEVIATION = 12;
    /** With fewer updates than this in a lane, a window is done in about a hundredth of a second, and proves its bound. */
    private static final double LEAST_UPDATES = 1.5e6;
    /** The steps in a slab from which leaps beat the count window's single real column, when nothing is counted. */
    private static final double STIFF_UNCOUNTED = 5000;
    /** The same for a generating function, which needs as many tiles here as in the frequency window. */
    private static final double STIFF_GENERATING = 1500;

    private final Workspace workspace;
    private final double allowedError;
    private final boolean asked;
    private final long roomBytes;

    /**
     * Makes the engine.
     *
     * @param allowedError for its estimate, on the scale max(1, value)
     * @param asked whether to try every problem that it can, and not only those where it pays
     */
    public SaddleEngine(Workspace workspace, double allowedError, boolean asked) {
        this(workspace, allowedError, asked, -1);
    }

    /** Gives q at the output times this much memory, or if negative its share of the heap. */
    SaddleEngine(Workspace workspace, double allowedError, boolean asked, long roomBytes) {
        this.workspace = workspace;
        this.allowedError = allowedError;
        this.asked = asked;
        this.roomBytes = roomBytes;
    }

    /** Whether the columns must pick out one count. */
    static boolean counts(Problem problem) {
        return problem.conditioned() && problem.condition.counted() != null;
    }

    /** The updates of one lane, if no slab is leapt over. */
    static double laneUpdates(SlabPlan plan) {
        double updates = 0;
        for (Slab slab : plan.withoutTables().slabs) {
            updates += LANE * slab.rowSteps();
        }
        return updates;
    }

    /** The frequency window keeps about three tiles alive, and with nothing counted the count window one double. */
    static double windowUpdates(SlabPlan plan, Lanes lanes) {
        return laneUpdates(plan) * (1 + forwardLanes(plan, lanes)) * (counts(plan.problem) ? 3 : 1.0 / LANE);
    }

    @Override
    public Engine name() {
        return Engine.SADDLE;
    }

    @Override
    public boolean goesFirst() {
        return true;
    }

    @Override
    public double cost(SlabPlan plan, Lanes lanes) {
        if (lanes.count() == Lanes.CountDetail.JOINT || plan.guide.chain.layers > 1) {
            throw new Declined("it does not follow each count on its own");
        }
        boolean counts = counts(plan.problem);
        if (counts && !(plan.deviation() >= (asked ? LEAST_DEVIATION : USUAL_DEVIATION))) {
            throw new Declined("the count has too little spread");
        }
        double updates = laneUpdates(plan);
        double stiffness = plan.steps / plan.withoutTables().size();
        double needed = !counts ? STIFF_UNCOUNTED : lanes.points().isEmpty() ? 0 : STIFF_GENERATING;
        if (!asked && (updates < LEAST_UPDATES || stiffness < needed)) {
            throw new Declined("a window costs little more");
        }
        // The guide has taken the steps of all that is not settled, and a leap over the rest costs less than one slab.
        double unsettled = 0;
        for (Slab slab : plan.withoutTables().slabs) {
            unsettled += LANE * slab.rowSteps() * Math.min(plan.slabSteps / slab.steps, 1);
        }
        return workspace.backend.frequencyCost() * unsettled * (backwardLanes(plan) + forwardLanes(plan, lanes));
    }

    /** The probes take about one and a half times as long as q itself. */
    static double backwardLanes(SlabPlan plan) {
        return counts(plan.problem) ? 2.5 : 1;
    }

    private static int forwardLanes(SlabPlan plan, Lanes lanes) {
        return LaneGroup.layout(plan.problem, lanes).size() + 2 * lanes.points().size();
    }

    @Override
    public double backwardShare(SlabPlan plan, Lanes lanes) {
        return backwardLanes(plan) / (backwardLanes(plan) + forwardLanes(plan, lanes));
    }

    @Override
    public Backward sweepBack(SlabPlan given, Lanes lanes, double allowance, Progress progress) {
        SlabPlan plan = given.withoutTables();
        int rows = 0;
        for (Slab slab : plan.slabs) {
            rows = Math.max(rows, slab.rows());
        }
        double needed = 2 * TileWorker.bytes(rows, LaneGroup.layout(plan.problem, lanes));
        WorkLimits.checkSweeps(plan.problem, cost(given, lanes), needed);
        long room = roomBytes >= 0 ? roomBytes : HeapBudget.forCheckpoints(needed);
        return new SaddleSweeps(new Schedule(plan, workspace, allowance, allowedError, room), asked, progress);
    }
}
