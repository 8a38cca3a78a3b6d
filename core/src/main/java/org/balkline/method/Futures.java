package org.balkline.method;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Serves q at each cut to the forward sweep. The first backward sweep crosses the plan's legs. Where a leg holds many
 * short slabs, their windows are computed only when the forward sweep gets there, which takes little memory.
 */
final class Futures {
    private final Plan plan;
    private final Crew crew;
    private final long budget;
    /** Null without the condition. */
    private final @Nullable BackwardSweep byLeg;

    private @Nullable BackwardSweep inLeg;
    private int leg;
    private double laterAllowance;
    private double lost;

    /** Runs the first sweep, which loses at most {@code allowance}. */
    Futures(Plan plan, Crew crew, double allowance, long budget, Progress progress) {
        this.plan = plan;
        this.crew = crew;
        this.budget = plan.hasLongLegs() ? budget / 2 : budget;
        if (plan.guide.chain.problem.conditioned()) {
            List<Slab> legs = plan.legs.stream().map(Plan.Leg::whole).toList();
            Slab last = legs.get(legs.size() - 1);
            Window end = Window.start(Payload.PROBABILITY, last.lo, last.future());
            byLeg = new BackwardSweep(plan, legs, end, crew, allowance / legs.size(), this.budget, progress);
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

    /** Each cut must be asked for in turn. A future lasts until the next is asked for, unless it is held. */
    Future at(int cut) {
        if (byLeg == null) {
            return Future.CERTAIN;
        }
        int joined = plan.guide.chain.problem.joined;
        Plan.Leg current = plan.legs.get(leg);
        if (cut == 0) {
            return Future.of(byLeg.at(0), joined);
        }
        if (inLeg == null && current.to() - current.from() > 1) {
            List<Slab> slabs = plan.slabs.subList(current.from() + 1, current.to());
            inLeg = new BackwardSweep(
                    plan, slabs, byLeg.at(leg + 1), crew, laterAllowance / plan.size(), budget, Progress.silent());
            lost += inLeg.lost;
        }
        Window window = inLeg != null ? inLeg.at(cut - current.from() - 1) : byLeg.at(leg + 1);
        if (cut == current.to()) {
            inLeg = null;
            leg++;
        }
        return Future.of(window, joined);
    }
}
