package org.balkline.kernel;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.KINDS;
import static org.balkline.kernel.FrequencyStencil.LANE;

/** The frequency stencil in plain Java. It avoids {@link Math#fma}, which is very slow without hardware support. */
final class ScalarFrequencyKernel extends JavaFrequencyKernel {
    @Override
    protected void accumulate(double weight, double[] y, double[] sum, int end) {
        for (int at = START; at < end; at++) {
            sum[at] += weight * y[at];
        }
    }

    @Override
    protected void step(FrequencyStencil stencil, double[] points, double[] in, double[] out) {
        for (int row = 0; row < stencil.rows; row++) {
            step(stencil, row, points, in, out);
        }
    }

    private static void step(FrequencyStencil stencil, int row, double[] points, double[] in, double[] out) {
        FrequencyStencil.RowLayout lanes = stencil.lanes;
        int own = START + row * lanes.stride();
        int end = own + lanes.stride();
        int zero = own + lanes.offset(0);
        int counted = stencil.firstTerm[KINDS * row];
        int plain = stencil.firstTerm[KINDS * row + 1];
        int carried = stencil.firstTerm[KINDS * row + 2];
        int last = stencil.firstTerm[KINDS * row + 3];
        double[] by = stencil.coefficient;
        int[] offset = stencil.offset;

        for (int lane = own; lane < end; lane += LANE) {
            start(stencil, row, points, in, out, lane);
            for (int term = counted + 1; term < plain; term++) {
                addTurned(points, 0, by[term], in, lane + offset[term], out, lane);
            }
            int term = plain + 1;
            for (; term + 1 < carried; term += 2) {
                addTwo(by[term], lane + offset[term], by[term + 1], lane + offset[term + 1], in, out, lane);
            }
            if (term < carried) {
                add(by[term], in, lane + offset[term], out, lane);
            }
        }
        for (int term = counted; lanes.count() && term < plain; term++) {
            addTurned(points, 0, by[term], in, zero + offset[term], out, own);
        }
        for (int lane = zero + LANE; lane < end; lane += LANE) {
            add(stencil.coupling[row], in, lane - LANE, out, lane);
            for (int term = carried; term < last; term++) {
                add(by[term], in, lane - LANE + offset[term], out, lane);
            }
        }
        if (lanes.wraps()) {
            addTurned(points, LANE, stencil.coupling[row], in, own, out, own);
            for (int term = carried; term < last; term++) {
                addTurned(points, LANE, by[term], in, own + offset[term], out, own);
            }
        }
    }

    /** Sets a lane to its diagonal, its first counted term and its first plain one, which every row has. */
    private static void start(FrequencyStencil stencil, int row, double[] points, double[] in, double[] out, int lane) {
        int counted = stencil.firstTerm[KINDS * row];
        int plain = stencil.firstTerm[KINDS * row + 1];
        double stay = stencil.diagonal[row];
        double a = stencil.coefficient[counted];
        double b = stencil.coefficient[plain];
        int fromA = lane + stencil.offset[counted];
        int fromB = lane + stencil.offset[plain];
        for (int c = 0; c < COLUMNS; c++) {
            double x = a * in[fromA + c];
            double y = a * in[fromA + COLUMNS + c];
            double cos = points[c];
            double sin = points[COLUMNS + c];
            double re = Stencil.TINY + stay * in[lane + c] + b * in[fromB + c];
            double im = Stencil.TINY + stay * in[lane + COLUMNS + c] + b * in[fromB + COLUMNS + c];
            out[lane + c] = re + (cos * x - sin * y);
            out[lane + COLUMNS + c] = im + (cos * y + sin * x);
        }
    }

    /** Adds a multiple of a lane, with each column times its own complex number from {@code points[first]} on. */
    private static void addTurned(double[] points, int first, double by, double[] in, int from, double[] out, int to) {
        for (int c = 0; c < COLUMNS; c++) {
            double x = by * in[from + c];
            double y = by * in[from + COLUMNS + c];
            double re = points[first + c];
            double im = points[first + COLUMNS + c];
            out[to + c] += re * x - im * y;
            out[to + COLUMNS + c] += re * y + im * x;
        }
    }

    private static void addTwo(double a, int fromA, double b, int fromB, double[] in, double[] out, int to) {
        for (int i = 0; i < LANE; i++) {
            out[to + i] += a * in[fromA + i] + b * in[fromB + i];
        }
    }

    private static void add(double by, double[] in, int from, double[] out, int to) {
        for (int i = 0; i < LANE; i++) {
            out[to + i] += by * in[from + i];
        }
    }
}
