package org.balkline.counts;

import java.util.ArrayList;
import java.util.List;
import org.balkline.counts.CountPlan.Leg;
import org.balkline.engine.LawReader;
import org.balkline.guide.Slab;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/**
 * Takes the forward sweep to each output time. Where the reader allows, it crosses a leg of very short slabs in one go,
 * and leaves the times inside to {@link LegBranches}.
 */
final class ForwardRoute {
    private final CountPlan plan;
    private final Workspace workspace;
    private final TileLayout layout;
    private final BackwardVectors futures;
    private final double allowance;

    /** Loses at most {@code allowance} in all. */
    ForwardRoute(CountPlan plan, Workspace workspace, TileLayout layout, BackwardVectors futures, double allowance) {
        this.plan = plan;
        this.workspace = workspace;
        this.layout = layout;
        this.futures = futures;
        // A branch stops a slab short of its leg's end, so there are as many crossings as slabs.
        this.allowance = allowance / plan.size();
    }

    /** Goes as far as the time with index {@code lastOutput}, and returns the mass dropped. */
    double run(int lastOutput, LawReader reader, Progress progress) {
        List<Leg> hops = hops(lastOutput, reader instanceof LawReader.Unordered);
        double total =
                hops.stream().mapToDouble(hop -> workNow(hop) + workLater(hop)).sum();
        TileWindow start = TileWindow.start(layout, 0, plan.guide.startingMass);
        double centre = layout.lanes.carried().centre();
        WindowProduct first = new WindowProduct(plan.guide.chain.rows(-1), start, futures.at(0), centre);
        reader.read(0, first.law(plan.problem.times[0]));
        List<Slab> slabs = hops.stream().map(Leg::whole).toList();
        ForwardSweep sweep = new ForwardSweep(plan, slabs, start, centre, workspace, allowance, reader);
        LegBranches branches = new LegBranches(plan, workspace, futures, allowance, reader);
        double done = 0;
        double putOff = 0;
        for (int index = 0; index < hops.size(); index++) {
            Leg hop = hops.get(index);
            double work = workNow(hop);
            if (hop.isLong()) {
                sweep.read();
                branches.add(hop, sweep.window(), sweep.centre(), futures.atEndOfLeg());
                putOff += workLater(hop);
            }
            sweep.cross(() -> futures.at(hop.to()), progress.part(done / total, (done + work) / total));
            done += work;
            if (branches.full() || index + 1 == hops.size()) {
                branches.run(progress.part(done / total, (done + putOff) / total));
                done += putOff;
                putOff = 0;
            }
        }
        return sweep.finish() + branches.lost();
    }

    private List<Leg> hops(int lastOutput, boolean mayBranch) {
        List<Leg> hops = new ArrayList<>();
        int reached = 0;
        for (Leg leg : plan.legs) {
            boolean branches = mayBranch && plan.branches(leg);
            for (int cut = leg.from(); cut < leg.to() && reached < lastOutput; ) {
                Leg hop = branches ? leg : new Leg(plan.slabs.get(cut), cut, cut + 1);
                hops.add(hop);
                reached = Math.max(reached, hop.whole().last.output);
                cut = hop.to();
            }
        }
        return hops;
    }

    private double workNow(Leg hop) {
        return hop.isLong() ? plan.forwardWork(hop.whole(), layout) : plan.work(hop.from(), hop.to(), layout);
    }

    private double workLater(Leg hop) {
        return hop.isLong() ? plan.work(hop.from(), hop.to(), layout) : 0;
    }
}
