package org.balkline.method;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Serves q at each cut to the forward sweep. The first backward sweep crosses the plan's legs. Where a leg holds many
 * short slabs, their windows are computed only when the forward sweep gets there, which takes little memory.
 */
final class Futures {
    /** The bytes that the windows inside legs may take. */
    final long budget;

    private final Plan plan;
    private final Crew crew;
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

    /** Cuts must rise, and include each leg's end. A future lasts until the next is asked for, unless it is held. */
    Future at(int cut) {
        if (byLeg == null) {
            return Future.CERTAIN;
        }
        int joined = plan.guide.chain.problem.joined;
        Plan.Leg current = plan.legs.get(leg);
        if (cut == 0) {
            return Future.of(byLeg.at(0), joined);
        }
        if (inLeg == null && cut < current.to()) {
            inLeg = inside(current, atEndOfLeg(), crew, budget);
            lost += inLeg.lost;
        }
        Window window = inLeg != null ? inLeg.at(cut - current.from() - 1) : atEndOfLeg();
        if (cut == current.to()) {
            inLeg = null;
            leg++;
        }
        return Future.of(window, joined);
    }

    /** q at the end of the current leg. The memory of the window at its start is then reused. */
    Window atEndOfLeg() {
        return Objects.requireNonNull(byLeg).at(leg + 1);
    }

    /** The windows inside a leg, from the end of its first slab. The caller counts what they lose. */
    BackwardSweep inside(Plan.Leg of, Window end, Crew own, long bytes) {
        List<Slab> slabs = plan.slabs.subList(of.from() + 1, of.to());
        return new BackwardSweep(plan, slabs, end, own, laterAllowance / plan.size(), bytes, Progress.silent());
    }
}
