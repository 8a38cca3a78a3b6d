package org.balkline.guide;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.balkline.chain.Chain;
import org.balkline.chain.Problem;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** Joins the guide's stretches into the slabs that every engine crosses. Cut c is the start of slab c. */
public final class SlabPlan {
    /** Rows times steps in the table that prices dropped cells. */
    static final double TABLE = 1.5e6;

    public final Guide guide;
    public final Problem problem;
    public final List<Slab> slabs = new ArrayList<>();

    /** The most steps in a slab that has not settled. */
    public final double slabSteps;

    /** Expected in one sweep. */
    public final double steps;

    private @Nullable SlabPlan untabled;
    private @Nullable SlabPlan divided;

    SlabPlan(Guide guide) {
        this(guide, TABLE, false);
    }

    private SlabPlan(Guide guide, double table, boolean pastOutputs) {
        this.guide = guide;
        problem = guide.chain.problem;
        slabSteps = slabSteps(guide.chain);
        for (int stretch = guide.stretches.size() - 1;
                stretch >= 0;
                stretch = slabs.get(size() - 1).firstStretch() - 1) {
            slabs.add(grow(new Slab(guide, stretch), slabSteps, 0, pastOutputs, table));
        }
        Collections.reverse(slabs);
        steps = slabs.stream().mapToDouble(slab -> slab.steps).sum();
    }

    /** The plan for whatever crosses each slab with one series. In this one, a settled period may be a single slab. */
    public SlabPlan inParts() {
        if (divided == null) {
            Guide parts = guide.inParts();
            divided = parts.equals(guide) ? this : new SlabPlan(parts);
        }
        return divided;
    }

    /** The plan for an engine that keeps no table, so that slabs with many rows can be as long as any. */
    public SlabPlan withoutTables() {
        if (untabled == null) {
            boolean cutShort = false;
            for (Slab slab : slabs) {
                cutShort |= slab.canGrow(false) && slab.rows() * slabSteps > TABLE;
            }
            untabled = cutShort ? new SlabPlan(guide, Double.POSITIVE_INFINITY, false) : this;
        }
        return untabled;
    }

    /** The plan for a sweep that is read only at its end, so that output times need not end its slabs. */
    public SlabPlan withoutOutputs() {
        return problem.times.length > 2 ? new SlabPlan(guide, Double.POSITIVE_INFINITY, true) : this;
    }

    /** A long slab spends a smaller share on the series' tail, but lets the window spread before it is pruned. */
    static double slabSteps(Chain chain) {
        return Math.max(20 * Math.sqrt(chain.steps()), Guide.STEPS + 1);
    }

    /** Extends a slab back in time while its rows and its scale still serve. */
    public static Slab grow(Slab start, double mostSteps, int earliestStretch, boolean pastOutputs) {
        return grow(start, mostSteps, earliestStretch, pastOutputs, TABLE);
    }

    private static Slab grow(Slab start, double mostSteps, int earliestStretch, boolean pastOutputs, double table) {
        Slab slab = start;
        int mostRows = slab.rows() + slab.rows() / 12 + 1;
        while (slab.firstStretch() > earliestStretch && slab.canGrow(pastOutputs)) {
            Progress.checkInterrupt();
            Slab grown = slab.grown();
            if (!grown.fitsScale || grown.rows() > mostRows || grown.steps > Math.min(mostSteps, table / mostRows)) {
                break;
            }
            slab = grown;
        }
        return slab;
    }

    /** σ: the standard deviation of the tilted count. */
    public double deviation() {
        return Math.sqrt(guide.tilt.variance());
    }

    public int size() {
        return slabs.size();
    }

    public Slab last() {
        return slabs.get(size() - 1);
    }
}
