package org.balkline.counts;

import java.util.List;
import java.util.Objects;
import org.balkline.guide.Slab;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Serves q at each cut to the forward sweep. The first backward sweep crosses the plan's legs. Where a leg holds many
 * short slabs, their windows are computed only when the forward sweep gets there, which takes little memory.
 */
final class BackwardVectors {
    /** The bytes that the windows inside legs may take. */
    final long budget;

    private final CountPlan plan;
    private final Workspace workspace;
    /** Null without the condition. */
    private final @Nullable BackwardSweep byLeg;

    private @Nullable BackwardSweep inLeg;
    private int leg;
    private double laterAllowance;
    private double lost;

    /** Runs the first sweep, which loses at most {@code allowance}. */
    BackwardVectors(CountPlan plan, Workspace workspace, double allowance, long budget, Progress progress) {
        this.plan = plan;
        this.workspace = workspace;
        this.budget = plan.hasLongLegs() ? budget / 2 : budget;
        if (plan.problem.conditioned()) {
            List<Slab> legs = plan.legs.stream().map(CountPlan.Leg::whole).toList();
            Slab last = legs.get(legs.size() - 1);
            TileWindow end = TileWindow.start(TileLayout.BACKWARD, last.lo, last.terminal());
            byLeg = new BackwardSweep(plan, legs, end, workspace, allowance / legs.size(), this.budget, progress);
            lost = byLeg.lost;
        } else {
            byLeg = null;
        }
    }

    /** The mass dropped so far. */
    double lost() {
        return lost;
    }

    /** Takes what the windows inside legs need of an allowance, and returns the rest. */
    double share(double allowance) {
        laterAllowance = plan.hasLongLegs() ? allowance / 2 : 0;
        return allowance - laterAllowance;
    }

    /** Cuts must rise, and include each leg's end. A future lasts until the next is asked for, unless it is held. */
    BackwardVector at(int cut) {
        if (byLeg == null) {
            return BackwardVector.CERTAIN;
        }
        int count = plan.problem.count();
        CountPlan.Leg current = plan.legs.get(leg);
        if (cut == 0) {
            return BackwardVector.of(byLeg.at(0), count);
        }
        if (inLeg == null && cut < current.to()) {
            inLeg = inside(current, atEndOfLeg(), workspace, budget);
            lost += inLeg.lost;
        }
        TileWindow window = inLeg != null ? inLeg.at(cut - current.from() - 1) : atEndOfLeg();
        if (cut == current.to()) {
            inLeg = null;
            leg++;
        }
        return BackwardVector.of(window, count);
    }

    /** q at the end of the current leg. The memory of the window at its start is then reused. */
    TileWindow atEndOfLeg() {
        return Objects.requireNonNull(byLeg).at(leg + 1);
    }

    /** The windows inside a leg, from the end of its first slab. The caller counts what they lose. */
    BackwardSweep inside(CountPlan.Leg of, TileWindow end, Workspace own, long bytes) {
        List<Slab> slabs = plan.slabs.subList(of.from() + 1, of.to());
        return new BackwardSweep(plan, slabs, end, own, laterAllowance / plan.size(), bytes, Progress.silent());
    }
}
