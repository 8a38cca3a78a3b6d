package org.balkline.columns;

import java.util.Arrays;
import org.balkline.chain.Step;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.propagation.PoissonWeights;
import org.jspecify.annotations.Nullable;

/**
 * A slab or a part of one, with the Poisson series that crosses it.
 *
 * @param slabIndex of its slab in the plan
 * @param entry {@link Slab#entry} if it starts its slab
 * @param first the first term with a weight
 * @param weights from {@code margin} terms before the first. Moment i of a path is read i terms after the path's own,
 *     so a bound on the moments must include those earlier terms.
 * @param lost the mass of the terms left out
 * @param output the index of its end among the problem's times, or -1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Passage(
        Slab slab,
        int slabIndex,
        double @Nullable [] entry,
        int first,
        int margin,
        double[] weights,
        double lost,
        int output) {
    /** A share of a slab's time, for moments up to an order. Each tail of the series loses at most the allowance. */
    public static Passage of(SlabPlan plan, int slabIndex, Step step, double share, double allowance, int order) {
        Slab slab = plan.slabs.get(slabIndex);
        Slab.Series series = slab.series(step, share, allowance, order);
        PoissonWeights terms = series.terms();
        double mean = step.nu * slab.duration * share;
        int margin = slab.duration > 0 ? Math.min(order, terms.first) : 0;
        double[] weights = Arrays.copyOfRange(terms.weights, terms.first - margin, terms.weights.length);
        for (int i = margin; i > 0; i--) {
            weights[i - 1] = weights[i] * (terms.first - margin + i) / mean;
        }
        return new Passage(slab, slabIndex, null, terms.first, margin, weights, series.lost(), -1);
    }

    /** This passage where it starts its slab, or ends at an output time. */
    public Passage placed(double @Nullable [] slabEntry, int endOutput) {
        return new Passage(slab, slabIndex, slabEntry, first, margin, weights, lost, endOutput);
    }

    public int terms() {
        return first - margin + weights.length;
    }
}
