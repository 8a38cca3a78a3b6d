package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.chain.Problem;
import org.balkline.chain.Step;
import org.balkline.columns.Passage;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.runtime.Progress;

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
                Passage passage = Passage.of(plan, index, step, parts[part], perTail, order)
                        .placed(part == 0 ? slab.entry(step) : null, part + 1 == parts.length ? slab.last.output : -1);
                dropped += passage.lost();
                passages.add(passage);
                if (passage.output() >= 0) {
                    outputCuts[passage.output()] = passages.size();
                }
            }
        }
        lost = dropped;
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
