package org.balkline.columns;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.balkline.engine.Law;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;

/** p times q at one output time, summed over some columns, with the size of the terms that went into the sum. */
public final class ColumnSum {
    /** The relative error of a moment where nothing cancels. */
    private static final double USUAL_ROUNDING = 4e-15;

    /** The terms of a sum that does not cancel can be this many times as large, since each has two parts. */
    private static final double USUAL_RATIO = 2;

    private static final double[] NOTHING = {};

    public final int output;
    final int lo;

    private final int rows;

    /** For each lane of the law and last for the count, the sum in each row. It is empty until something is added. */
    private final double[][] byRow;

    /** For each of those, the sum of the terms' magnitudes. */
    private final double[] magnitudes;

    public ColumnSum(int output, int lanes, RowValues range) {
        this.output = output;
        lo = range.lo;
        rows = range.hi - range.lo;
        byRow = new double[lanes + 1][];
        Arrays.fill(byRow, NOTHING);
        magnitudes = new double[lanes + 1];
    }

    /** One lane's sum in each row. */
    public double[] lane(int lane) {
        if (byRow[lane].length < rows) {
            byRow[lane] = new double[rows];
        }
        return byRow[lane];
    }

    /** As {@link Law#byRow}. */
    double[][] lanes() {
        double[][] lanes = new double[byRow.length - 1][];
        Arrays.setAll(lanes, this::lane);
        return lanes;
    }

    /** Adds q times each lane of p, which holds a group of the law's lanes. */
    public void add(LaneGroup group, ColumnTile p, ColumnTile q) {
        int[] lawLanes = group.lawLanes();
        for (int own = 0; own < lawLanes.length; own++) {
            add(lawLanes[own], p, own, q, false, group.side() == 0 ? 1 : 0.5);
        }
        if (group.side() != 0) {
            add(lawLanes[0] + 1, p, 0, q, true, 0.5 * group.side());
        }
    }

    /** Adds to a lane a multiple of the real or the imaginary part of q times one lane of p. */
    public void add(int lane, ColumnTile p, int laneOfP, ColumnTile q, boolean imaginary, double factor) {
        double[] to = lane(lane);
        double[] forward = p.cells;
        double[] backward = q.cells;
        int stride = p.lanes.stride();
        int first = imaginary ? COLUMNS : 0;
        double sign = imaginary ? 1 : -1;
        double magnitude = 0;
        for (int row = Math.max(p.lo, q.lo); row < Math.min(p.hi, q.hi); row++) {
            int x = (row - p.lo) * stride + laneOfP * LANE;
            int y = (row - q.lo) * LANE;
            double sum = 0;
            double size = 0;
            for (int c = 0; c < COLUMNS; c++) {
                double a = forward[x + c] * backward[y + first + c];
                double b = forward[x + COLUMNS + c] * backward[y + COLUMNS - first + c];
                sum += a + sign * b;
                size += Math.abs(a) + Math.abs(b);
            }
            to[row - lo] += factor * sum;
            magnitude += size;
        }
        magnitudes[lane] += Math.abs(factor) * magnitude;
    }

    private void add(ColumnSum other) {
        for (int lane = 0; lane < byRow.length; lane++) {
            double[] from = other.byRow[lane];
            double[] to = from.length == 0 ? NOTHING : lane(lane);
            for (int x = 0; x < to.length; x++) {
                to[x] += from[x];
            }
            magnitudes[lane] += other.magnitudes[lane];
        }
    }

    public double total() {
        return sum(byRow[0]);
    }

    /** The total that there would be if nothing cancelled. */
    public double magnitude() {
        return magnitudes[0];
    }

    double meanCount() {
        return sum(byRow[byRow.length - 1]) / total();
    }

    /**
     * An estimate of the most that cancellation adds to the rounding of a value, on the scale max(1, |value|).
     *
     * @param noise the relative error of one term
     * @param order the lanes up to this one are moments about the centre
     */
    public double cancelled(double noise, int order, double centre) {
        double total = total();
        if (!(total > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double worst = 0;
        for (int lane = 0; lane < byRow.length; lane++) {
            double least = lane == 0 || lane > order ? total : total * Math.max(centre, 1) / Law.factorial(lane);
            worst = Math.max(worst, magnitudes[lane] / Math.max(least, Math.abs(sum(byRow[lane]))));
        }
        double variance = 0;
        if (order >= 2) {
            // The caller allows for a variance that is a difference of large moments, but not for a cancelling sum too.
            double off = sum(byRow[1]) / total;
            double spread = Math.abs(2 * sum(byRow[2]) / total - off * off) + Math.abs(centre + off);
            variance = Math.max(magnitudes[0] / total - USUAL_RATIO, 0) * off * off / Math.max(spread, 1);
        }
        return excess(noise, worst) + USUAL_ROUNDING * variance;
    }

    /** The relative rounding error of one column. Each step adds some at random, and so does z being rounded. */
    public static double noise(SlabPlan plan) {
        return 0x1p-53 * (8 + Math.sqrt(plan.steps) + Math.sqrt(plan.guide.tilt.variance()));
    }

    /** The rounding beyond the usual in a sum whose terms are together this many times as large as itself. */
    public static double excess(double noise, double ratio) {
        return noise * Math.max(ratio - USUAL_RATIO, 0);
    }

    private static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Adds up the results of numbered tasks in the order of their numbers, whichever finishes first. */
    public static final class OrderedSums {
        private final List<ColumnSum> totals;
        private final Map<Integer, List<ColumnSum>> waiting = new HashMap<>();
        private int next;

        /** The totals are for consecutive outputs. */
        public OrderedSums(List<ColumnSum> totals) {
            this.totals = totals;
        }

        public synchronized void add(int task, List<ColumnSum> sums) {
            waiting.put(task, sums);
            for (List<ColumnSum> due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
                for (ColumnSum sum : due) {
                    totals.get(sum.output - totals.get(0).output).add(sum);
                }
            }
        }
    }
}
