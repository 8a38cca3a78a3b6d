package org.balkline.frequencies;

import org.balkline.Engine;
import org.balkline.columns.ColumnSum;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.engine.WindowEngine;
import org.balkline.guide.SlabPlan;
import org.balkline.guide.WorkLimits;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/** The engine that keeps a window of frequencies. Its cost grows as K, and it cannot give each k on its own. */
public final class FrequencyEngine implements WindowEngine {
    /** Keeping more stencils than this gains little. */
    private static final long STENCIL_BYTES = 128 << 20;

    /**
     * What a solve may use.
     *
     * @param allowance for the series, aliasing and the backward sweep together
     * @param room bytes for further threads and for all that can be recomputed
     */
    record Resources(
            SlabPlan plan,
            FrequencyForecast forecast,
            Workspace workspace,
            double tolerance,
            double allowance,
            long room) {
        TileWorker.Team team(Lanes lanes, double updates, Progress progress) {
            return new TileWorker.Team(workspace, threads(lanes), updates, progress);
        }

        int threads(Lanes lanes) {
            if (!plan.guide.chain.keepsAllGenerators()) {
                // Listing a period's transitions again calls the user's code, which only the calling thread may do.
                return 1;
            }
            return (int) Math.min(workspace.threads, 1 + room / 2.0 / forecast.threadBytes(lanes));
        }

        /** The room that the threads leave. */
        double spare(Lanes lanes) {
            return room - (threads(lanes) - 1) * forecast.threadBytes(lanes);
        }

        double noise() {
            return ColumnSum.noise(plan);
        }

        /** The forward sweep leaves a quarter of the tolerance for what cancelling sums add to the usual rounding. */
        void checkRounding(double cancelled) {
            if (!(cancelled <= tolerance / 4 && noise() <= tolerance)) {
                throw new Declined("the sum over frequencies cancels, so that rounding would pass the tolerance");
            }
        }

        long stencilBytes(Lanes lanes) {
            return (long) Math.min(spare(lanes) / 15, STENCIL_BYTES);
        }
    }

    private final Workspace workspace;
    private final double tolerance;
    private final long roomBytes;

    /** It declines where rounding would pass the tolerance. */
    public FrequencyEngine(Workspace workspace, double tolerance) {
        this(workspace, tolerance, -1);
    }

    /** Gives all that can be recomputed this much memory, or if negative its share of the heap. */
    FrequencyEngine(Workspace workspace, double tolerance, long roomBytes) {
        this.workspace = workspace;
        this.tolerance = tolerance;
        this.roomBytes = roomBytes;
    }

    @Override
    public Engine name() {
        return Engine.FREQUENCIES;
    }

    @Override
    public double cost(SlabPlan plan, Lanes lanes) {
        return workspace.backend.frequencyCost()
                * new FrequencyForecast(plan.inParts().withoutTables()).updates(lanes);
    }

    @Override
    public double backwardShare(SlabPlan plan, Lanes lanes) {
        FrequencyForecast forecast = new FrequencyForecast(plan.inParts().withoutTables());
        return (forecast.survey + forecast.backward) / forecast.updates(lanes);
    }

    @Override
    public Backward sweepBack(SlabPlan given, Lanes lanes, double allowance, Progress progress) {
        SlabPlan plan = given.inParts().withoutTables();
        FrequencyForecast forecast = new FrequencyForecast(plan);
        double needed = forecast.sharedBytes() + forecast.threadBytes(lanes);
        WorkLimits.checkSweeps(plan.problem, forecast.updates(lanes), needed);
        long room = roomBytes >= 0 ? roomBytes : HeapBudget.forCheckpoints(needed);
        return new FrequencySweeps(
                new Resources(plan, forecast, workspace, tolerance, allowance, room), lanes, progress);
    }
}
