package org.balkline.counts;

import org.balkline.Engine;
import org.balkline.chain.Problem;
import org.balkline.engine.Lanes;
import org.balkline.engine.LawReader;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.SlabPlan;
import org.balkline.guide.WorkLimits;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/** The engine that keeps a window of columns k. It never declines. */
public final class CountEngine implements WindowEngine {
    private final Workspace workspace;
    private final long checkpointBytes;

    /** The slabs last planned for, and that plan. */
    private @Nullable SlabPlan planned;

    private @Nullable CountPlan plan;

    public CountEngine(Workspace workspace) {
        this(workspace, -1);
    }

    /** Gives the backward windows that are kept this much memory, or if negative their share of the heap. */
    CountEngine(Workspace workspace, long checkpointBytes) {
        this.workspace = workspace;
        this.checkpointBytes = checkpointBytes;
    }

    private CountPlan plan(SlabPlan slabs) {
        if (plan == null || !slabs.equals(planned)) {
            plan = new CountPlan(slabs.inParts());
            planned = slabs;
        }
        return plan;
    }

    private static TileLayout layout(Problem problem, Lanes lanes) {
        return new TileLayout(lanes, lanes.keepsCount(problem));
    }

    @Override
    public Engine name() {
        return Engine.COUNTS;
    }

    @Override
    public double cost(SlabPlan slabs, Lanes lanes) {
        return plan(slabs).work(layout(slabs.problem, lanes));
    }

    @Override
    public double backwardShare(SlabPlan slabs, Lanes lanes) {
        return plan(slabs).firstSweepWork() / cost(slabs, lanes);
    }

    @Override
    public Backward sweepBack(SlabPlan slabs, Lanes lanes, double allowance, Progress progress) {
        CountPlan legs = plan(slabs);
        double bytes = legs.windowBytes(layout(slabs.problem, lanes));
        WorkLimits.checkSweeps(slabs.problem, cost(slabs, lanes), bytes);
        long room = checkpointBytes >= 0 ? checkpointBytes : HeapBudget.forCheckpoints(bytes);
        return new Swept(legs, new BackwardVectors(legs, workspace, allowance, room, progress));
    }

    private final class Swept implements Backward {
        private final CountPlan legs;
        private final BackwardVectors futures;

        Swept(CountPlan legs, BackwardVectors futures) {
            this.legs = legs;
            this.futures = futures;
        }

        @Override
        public double lost() {
            return futures.lost();
        }

        @Override
        public double[] atStart() {
            BackwardVector first = futures.at(0);
            double[] values = new double[legs.guide.chain.rows(-1).states()];
            double[] q = new double[1];
            for (int row = 0; row < values.length; row++) {
                first.fill(row, 0, q);
                values[row] = q[0];
            }
            return values;
        }

        @Override
        public Loss sweepForward(Lanes lanes, double allowance, int lastOutput, LawReader reader, Progress progress) {
            TileLayout layout = layout(legs.problem, lanes);
            ForwardRoute route = new ForwardRoute(legs, workspace, layout, futures, futures.share(allowance));
            return new Loss(route.run(lastOutput, reader, progress), 0);
        }

        /** The forward sweep reuses each backward window's memory as it passes. */
        @Override
        public boolean servesAgain() {
            return false;
        }
    }
}
