package org.balkline.counts;

import java.util.List;
import java.util.function.Supplier;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.chain.StateRows;
import org.balkline.chain.Step;
import org.balkline.engine.LawReader;
import org.balkline.guide.Slab;
import org.balkline.guide.Stretch;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/** Sweeps the lanes across some slabs, pruned at each cut to the cells that hold conditional mass p·q. */
final class ForwardSweep {

    private final CountPlan plan;
    private final List<Slab> slabs;
    private final Workspace workspace;
    private final TileLayout layout;
    private final Problem problem;
    private final double allowance;
    private final LawReader reader;
    private final Lookahead jobs = new Lookahead(this::prepare);

    private int crossed;
    private TileWindow window;
    private double centre;
    private double lost;
    /** q at an output time that the reader has yet to see. */
    private @Nullable BackwardVector unread;

    /** Loses at most {@code allowance} a slab. */
    ForwardSweep(
            CountPlan plan,
            List<Slab> slabs,
            TileWindow start,
            double centre,
            Workspace workspace,
            double allowance,
            LawReader reader) {
        this.plan = plan;
        this.slabs = slabs;
        this.centre = centre;
        this.workspace = workspace;
        this.allowance = allowance;
        this.reader = reader;
        window = start;
        layout = start.layout;
        problem = plan.problem;
    }

    TileWindow window() {
        return window;
    }

    double centre() {
        return centre;
    }

    /** Crosses the next slab. It asks for q at its end only once the last time has been read. */
    void cross(Supplier<BackwardVector> end, Progress progress) {
        Slab slab = slabs.get(crossed);
        Runnable meanwhile = () -> {
            read();
            jobs.prepare(crossed + 1 < slabs.size() ? crossed + 1 : -1);
        };
        TileWindow.Pruned after =
                new SlabCrossing(plan, workspace, window, jobs.take(crossed), allowance / 3).run(meanwhile, progress);
        window.release(workspace);
        BackwardVector future = end.get();
        TileWindow wide = after.window();
        TileWindow.Pruned pruned = wide.prune(tile -> WindowProduct.mass(wide, tile, future), allowance / 6, workspace);
        lost += after.lost() + pruned.lost();
        centre += layout.lanes.usualRate(slab) * slab.duration;
        window = pruned.window();
        unread = slab.last.output >= 0 ? future : null;
        crossed++;
    }

    /** Reads the time reached, if that is still to do. Otherwise it is read while the next slab is crossed. */
    void read() {
        if (unread != null) {
            Stretch end = slabs.get(crossed - 1).last;
            StateRows rows = plan.guide.chain.rows(end.period);
            reader.read(end.output, new WindowProduct(rows, window, unread, centre).law(end.endTime));
            unread = null;
        }
    }

    /** Returns the mass dropped. */
    double finish() {
        read();
        return lost;
    }

    private SlabCrossing.Job prepare(int index, double[] spare) {
        Slab slab = slabs.get(index);
        Step step = slab.step();
        Slab.Series series = slab.series(step, allowance / 6, layout.lanes.order());
        return new SlabCrossing.Job(
                layout.forward(step, layout.lanes.usualRate(slab)),
                series,
                slab.lo,
                slab.entry(step),
                Scale.ones(slab.rows()).mantissa,
                step.worth(false, slab.future(), series.terms().weights, spare),
                layout.laneCosts(layout.lanes.range(problem, slab.last.endTime)),
                layout.keepsCount ? (int) Math.min(problem.mostCounted(), 1 << 30) / layout.columns : 0);
    }
}
