package org.balkline.kernel;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.Arrays;
import org.balkline.kernel.FrequencyStencil.RowLayout;

/** A few complex columns on a range of rows, laid out as {@link FrequencyStencil} says. */
public final class ColumnTile {
    public final RowLayout lanes;
    public int lo;
    public int hi;
    /** It may be longer than the rows need. */
    public double[] cells;

    private ColumnTile(RowLayout lanes, int lo, int hi, double[] cells) {
        this.lanes = lanes;
        this.lo = lo;
        this.hi = hi;
        this.cells = cells;
    }

    /** A tile of zeros. */
    public ColumnTile(RowLayout lanes, int lo, int hi) {
        this(lanes, lo, hi, new double[(hi - lo) * lanes.stride()]);
    }

    /** A tile with one lane, which holds each row's value times each column of {@code lane}. */
    public static ColumnTile of(RowValues rows, double[] lane) {
        double[] cells = new double[rows.values.length * LANE];
        for (int i = 0; i < rows.values.length; i++) {
            for (int c = 0; c < LANE; c++) {
                cells[i * LANE + c] = rows.values[i] * lane[c];
            }
        }
        return new ColumnTile(RowLayout.ONE, rows.lo, rows.hi, cells);
    }

    /** Sets one lane of a row in the first columns. */
    public void fill(int row, int lane, int columns, double re, double im) {
        int at = (row - lo) * lanes.stride() + lane * LANE;
        Arrays.fill(cells, at, at + columns, re);
        Arrays.fill(cells, at + COLUMNS, at + COLUMNS + columns, im);
    }

    public ColumnTile copy() {
        return new ColumnTile(lanes, lo, hi, Arrays.copyOf(cells, size()));
    }

    /** These orders in a layout with more lanes, which hold 0. */
    public ColumnTile widened(RowLayout wider) {
        ColumnTile wide = new ColumnTile(wider, lo, hi);
        for (int x = 0; x < hi - lo; x++) {
            System.arraycopy(
                    cells, x * lanes.stride(), wide.cells, x * wider.stride() + wider.offset(0), lanes.stride());
        }
        return wide;
    }

    public int size() {
        return (hi - lo) * lanes.stride();
    }

    /** Changes the range. Rows that leave it are dropped, and new ones are 0. */
    public void moveTo(int newLo, int newHi) {
        int stride = lanes.stride();
        int size = (newHi - newLo) * stride;
        int from = Math.min(Math.max(lo, newLo), newHi);
        int to = Math.max(Math.min(hi, newHi), from);
        // With room to spare, so that a range that grows a little in each slab is seldom copied to a new array.
        double[] moved = size <= cells.length ? cells : new double[size + size / 4];
        if (from < to) {
            System.arraycopy(cells, (from - lo) * stride, moved, (from - newLo) * stride, (to - from) * stride);
        }
        Arrays.fill(moved, 0, (from - newLo) * stride, 0);
        Arrays.fill(moved, (to - newLo) * stride, size, 0);
        cells = moved;
        lo = newLo;
        hi = newHi;
    }

    /** Multiplies each row by its factor. */
    public void scale(double[] factors) {
        int stride = lanes.stride();
        for (int x = 0; x < factors.length; x++) {
            double factor = factors[x];
            for (int at = x * stride; at < (x + 1) * stride; at++) {
                cells[at] *= factor;
            }
        }
    }

    /** Multiplies each column by its own complex number, from a lane that holds them. */
    public void turn(double[] factors) {
        for (int at = 0; at < size(); at += LANE) {
            for (int c = 0; c < COLUMNS; c++) {
                double re = cells[at + c];
                double im = cells[at + COLUMNS + c];
                cells[at + c] = re * factors[c] - im * factors[COLUMNS + c];
                cells[at + COLUMNS + c] = re * factors[COLUMNS + c] + im * factors[c];
            }
        }
    }

    /** For each column, the sum of one lane's sizes, each times the weight of its row. Weights count from {@link #lo}. */
    public double[] sizes(int lane, double[] weights) {
        double[] sizes = new double[COLUMNS];
        for (int x = 0, at = lane * LANE; x < hi - lo; x++, at += lanes.stride()) {
            for (int c = 0; c < COLUMNS; c++) {
                sizes[c] += weights[x] * (Math.abs(cells[at + c]) + Math.abs(cells[at + COLUMNS + c]));
            }
        }
        return sizes;
    }

    /**
     * At least the sum of the cells' moduli, each times its row's weight and its lane's price. Most tiles are worth far
     * too much to drop, so it gives up with infinity once the sum is past a limit.
     */
    public double worth(RowValues weights, double[] prices, double limit) {
        double worth = 0;
        for (int row = Math.max(lo, weights.lo); row < Math.min(hi, weights.hi); row++) {
            double inRow = 0;
            for (int lane = 0; lane < prices.length; lane++) {
                inRow += prices[lane] * magnitude((row - lo) * lanes.stride() + lane * LANE);
            }
            worth += inRow * weights.values[row - weights.lo];
            if (worth > limit) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return worth;
    }

    private double magnitude(int at) {
        double sum = 0;
        for (int c = at; c < at + COLUMNS; c++) {
            sum += Math.abs(cells[c]) + Math.abs(cells[c + COLUMNS]);
        }
        return sum;
    }

    /** The real parts of the first column of a tile with one lane. */
    public RowValues firstColumn() {
        double[] values = new double[hi - lo];
        for (int x = 0; x < values.length; x++) {
            values[x] = cells[x * LANE];
        }
        return new RowValues(lo, values);
    }

    /** A real number for each row from {@code lo} up to {@code hi}. */
    public static final class RowValues {
        public final int lo;
        public final int hi;
        public final double[] values;

        public RowValues(int lo, double[] values) {
            this.lo = lo;
            this.values = values;
            hi = lo + values.length;
        }

        /** The value of any row, which is 0 outside the range. */
        public double at(int row) {
            return row < lo || row >= hi ? 0 : values[row - lo];
        }
    }
}
