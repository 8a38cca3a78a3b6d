package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.chain.PoissonWeights;
import org.balkline.chain.Problem;
import org.balkline.chain.Step;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The series that every column goes through. A passage is a slab or a part of one, and cut c is the start of passage
 * c. Columns are dropped only at cuts, and most die soon after their sweep starts, so slabs near either end are split.
 */
final class Timetable {
    /** The count's variance after which the fastest-turning columns have died. */
    private static final double FIRST_VARIANCE = 32;

    /** Each cut is this many times as far from its end of the span as the one before. */
    private static final double RATIO = 3;

    /** A shorter passage would be mostly the tail of its series. */
    private static final double FEWEST_STEPS = 48;

    /**
     * One series.
     *
     * @param slabIndex of its slab in the plan
     * @param entry {@link Slab#entry} if it starts its slab
     * @param first the first term with a weight
     * @param weights from {@code margin} terms before the first. Moment i of a path is read i terms after the path's
     *     own, so a bound on the moments must include those earlier terms.
     * @param output the index of its end among the problem's times, or -1
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Passage(
            Slab slab, int slabIndex, double @Nullable [] entry, int first, int margin, double[] weights, int output) {
        int lo() {
            return slab.lo;
        }

        int hi() {
            return slab.lo + slab.rows();
        }

        int terms() {
            return first - margin + weights.length;
        }
    }

    final SlabPlan plan;
    final List<Passage> passages = new ArrayList<>();

    /** The cut at each of the problem's times. */
    final int[] outputCuts;

    /** The highest moment that the series serve. */
    final int order;

    /** The mass of the terms left out. They are the same paths in every column. */
    final double lost;

    Timetable(SlabPlan plan, int order, double allowance, Progress progress) {
        this.plan = plan;
        this.order = order;
        double[] elapsed = elapsed(plan);
        double[] marks = marks(plan.guide.tilt.variance());
        double perTail = allowance / (2.0 * (plan.size() + marks.length));
        outputCuts = new int[plan.problem.times.length];
        double dropped = 0;
        for (int index = 0; index < plan.size(); index++) {
            progress.report((double) index / plan.size());
            Slab slab = plan.slabs.get(index);
            Step step = slab.step();
            double[] parts = split(marks, elapsed[index], elapsed[index + 1], step.nu * slab.duration);
            for (int part = 0; part < parts.length; part++) {
                Slab.Series series = slab.series(step, parts[part], perTail, order);
                dropped += series.lost();
                int output = part + 1 == parts.length ? slab.last.output : -1;
                double mean = step.nu * slab.duration * parts[part];
                add(slab, index, part == 0 ? slab.entry(step) : null, series.terms(), mean, output);
            }
        }
        lost = dropped;
    }

    private void add(Slab slab, int index, double @Nullable [] entry, PoissonWeights terms, double mean, int output) {
        int margin = slab.duration > 0 ? Math.min(order, terms.first) : 0;
        double[] weights = Arrays.copyOfRange(terms.weights, terms.first - margin, terms.weights.length);
        for (int i = margin; i > 0; i--) {
            weights[i - 1] = weights[i] * (terms.first - margin + i) / mean;
        }
        passages.add(new Passage(slab, index, entry, terms.first, margin, weights, output));
        if (output >= 0) {
            outputCuts[output] = passages.size();
        }
    }

    int size() {
        return passages.size();
    }

    /** For the start of each slab and for the end, the share of the demand so far. The variance grows about alike. */
    static double[] elapsed(SlabPlan plan) {
        Problem problem = plan.problem;
        double[] elapsed = new double[plan.size() + 1];
        for (int index = 0; index < plan.size(); index++) {
            Slab slab = plan.slabs.get(index);
            double demand = slab.duration > 0 ? problem.span.arrivalRate(slab.last.period) * slab.duration : 0;
            elapsed[index + 1] = elapsed[index] + demand;
        }
        double total = Math.max(elapsed[plan.size()], Double.MIN_NORMAL);
        Arrays.setAll(elapsed, index -> elapsed[index] / total);
        return elapsed;
    }

    /** The shares of the demand at which cuts are wanted, in rising order. */
    private static double[] marks(double variance) {
        double[] marks = new double[128];
        int count = 0;
        for (double share = FIRST_VARIANCE / variance; share > 0 && share < 0.4; share *= RATIO) {
            marks[count++] = share;
            marks[count++] = 1 - share;
        }
        marks = Arrays.copyOf(marks, count);
        Arrays.sort(marks);
        return marks;
    }

    /** The shares of a slab that its passages take. A mark near a cut that is there anyway is skipped. */
    private static double[] split(double[] marks, double from, double to, double steps) {
        double[] parts = new double[marks.length + 1];
        int count = 0;
        double last = from;
        double left = 1;
        for (double mark : marks) {
            double room = Math.min(mark - last, to - mark);
            if (room > 0.4 * Math.min(mark, 1 - mark) && room / (to - from) * steps >= FEWEST_STEPS) {
                parts[count] = (mark - last) / (to - from);
                left -= parts[count++];
                last = mark;
            }
        }
        parts[count++] = left;
        return Arrays.copyOf(parts, count);
    }
}
