package org.balkline.frequencies;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.balkline.engine.Law;
import org.balkline.frequencies.ColumnTile.RowValues;

/** p times q at one output time, summed over some columns, with the size of the terms that went into the sum. */
final class ColumnSum {
    /** The relative error of a moment where nothing cancels. */
    private static final double USUAL_ROUNDING = 4e-15;

    /** The terms of a sum that does not cancel can be this many times as large, since each has two parts. */
    private static final double USUAL_RATIO = 2;

    final int output;
    final int lo;

    /** As in {@link Law}. */
    final double[][] byRow;

    /** The sum of the terms' magnitudes for each lane, and last for the count. */
    private final double[] magnitudes;

    private double count;

    ColumnSum(int output, int lanes, RowValues rows) {
        this.output = output;
        lo = rows.lo;
        byRow = new double[lanes][rows.hi - rows.lo];
        magnitudes = new double[lanes + 1];
    }

    /** Adds each moment of p times q. */
    void addMoments(ColumnTile p, ColumnTile q) {
        for (int order = 0; order <= p.lanes.order(); order++) {
            magnitudes[order] += add(p, p.lanes.offset(order), q, false, 1, byRow[order]);
        }
        if (p.lanes.count()) {
            double[] counts = new double[byRow[0].length];
            magnitudes[byRow.length] += add(p, 0, q, false, 1, counts);
            count += sum(counts);
        }
    }

    /** Adds a multiple of the real or the imaginary part of p times q to a lane. */
    void addPart(ColumnTile p, ColumnTile q, int lane, boolean imaginary, double factor) {
        magnitudes[lane] += add(p, 0, q, imaginary, factor, byRow[lane]);
    }

    private double add(ColumnTile p, int offset, ColumnTile q, boolean imaginary, double factor, double[] to) {
        double[] forward = p.cells;
        double[] backward = q.cells;
        int stride = p.lanes.stride();
        int first = imaginary ? COLUMNS : 0;
        double sign = imaginary ? 1 : -1;
        double magnitude = 0;
        for (int row = Math.max(p.lo, q.lo); row < Math.min(p.hi, q.hi); row++) {
            int x = (row - p.lo) * stride + offset;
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
        return Math.abs(factor) * magnitude;
    }

    void add(ColumnSum other) {
        for (int lane = 0; lane < byRow.length; lane++) {
            double[] to = byRow[lane];
            for (int x = 0; x < to.length; x++) {
                to[x] += other.byRow[lane][x];
            }
        }
        for (int lane = 0; lane < magnitudes.length; lane++) {
            magnitudes[lane] += other.magnitudes[lane];
        }
        count += other.count;
    }

    double total() {
        return sum(byRow[0]);
    }

    /** The total that there would be if nothing cancelled. */
    double magnitude() {
        return magnitudes[0];
    }

    double meanCount() {
        return count / total();
    }

    /**
     * An estimate of the most that cancellation adds to the rounding of a value, on the scale max(1, |value|).
     *
     * @param noise the relative error of one term
     * @param order the lanes up to this one are moments about the centre
     */
    double cancelled(double noise, int order, double centre) {
        double total = total();
        if (!(total > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        double worst = magnitudes[byRow.length] / Math.max(total, Math.abs(count));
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

    /** The rounding beyond the usual in a sum whose terms are together this many times as large as itself. */
    static double excess(double noise, double ratio) {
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
    static final class OrderedSums {
        private final List<ColumnSum> totals;
        private final Map<Integer, List<ColumnSum>> waiting = new HashMap<>();
        private int next;

        /** The totals are for consecutive outputs. */
        OrderedSums(List<ColumnSum> totals) {
            this.totals = totals;
        }

        synchronized void add(int task, List<ColumnSum> sums) {
            waiting.put(task, sums);
            for (List<ColumnSum> due = waiting.remove(next); due != null; due = waiting.remove(++next)) {
                for (ColumnSum sum : due) {
                    totals.get(sum.output - totals.get(0).output).add(sum);
                }
            }
        }
    }
}
