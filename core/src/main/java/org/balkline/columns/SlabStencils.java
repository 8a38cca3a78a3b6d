package org.balkline.columns;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.balkline.chain.Step;
import org.balkline.engine.Lanes;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.FrequencyStencil;
import org.balkline.kernel.FrequencyStencil.RowLayout;

/**
 * Each slab's stencil for one kind of sweep. Those built first are kept while there is room, because all the tiles
 * start there. Safe for several threads.
 */
public final class SlabStencils {
    public final boolean forward;
    public final RowLayout layout;
    public final Lanes lanes;

    private final AtomicReferenceArray<FrequencyStencil> kept;
    private final AtomicLong room;

    private SlabStencils(SlabPlan plan, boolean forward, Lanes lanes, long bytes) {
        this.forward = forward;
        this.lanes = lanes;
        layout = LaneGroup.layout(plan.problem, lanes);
        kept = new AtomicReferenceArray<>(plan.size());
        room = new AtomicLong(bytes);
    }

    public static SlabStencils forward(SlabPlan plan, Lanes lanes, long bytes) {
        return new SlabStencils(plan, true, lanes, bytes);
    }

    public static SlabStencils backward(SlabPlan plan, long bytes) {
        return new SlabStencils(plan, false, Lanes.PROBABILITY, bytes);
    }

    public FrequencyStencil of(Passage passage) {
        FrequencyStencil stencil = kept.get(passage.slabIndex());
        if (stencil == null) {
            stencil = build(passage.slab(), passage.slab().step());
            if (room.get() >= stencil.bytes() && kept.compareAndSet(passage.slabIndex(), null, stencil)) {
                room.addAndGet(-stencil.bytes());
            }
        }
        return stencil;
    }

    /** The stencil of a slab with this step, which is not kept. */
    public FrequencyStencil build(Slab slab, Step step) {
        var stencil = new FrequencyStencil.Builder(step.size, layout, step.first[step.size]);
        double usual = lanes.usualRate(slab);
        for (int x = 0; x < step.size; x++) {
            addRow(stencil, step, x, usual);
        }
        return stencil.build();
    }

    private void addRow(FrequencyStencil.Builder stencil, Step step, int x, double usual) {
        boolean tallies = layout.order() > 0 || layout.wraps();
        stencil.row(x, step.stay[x], tallies ? (step.rate(lanes.tally(), x) - usual) / step.nu : 0);
        for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
            int to = forward ? step.target[edge] : x;
            int from = forward ? x : step.target[edge];
            if (edge >= step.firstCounted[x]) {
                stencil.counted(to, from, step.factor[edge]);
            } else if (tallies && lanes.tally().marks(step.kind[edge])) {
                stencil.marked(to, from, step.factor[edge]);
            } else {
                stencil.plain(to, from, step.factor[edge]);
            }
        }
    }
}
