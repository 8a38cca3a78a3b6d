package org.balkline.kernel;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.KINDS;
import static org.balkline.kernel.FrequencyStencil.LANE;

/** The frequency stencil in plain Java. It avoids {@link Math#fma}, which is very slow without hardware support. */
final class ScalarFrequencyKernel extends JavaFrequencyKernel {
    private final double[] gathered = new double[LANE];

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

    private void step(FrequencyStencil stencil, int row, double[] points, double[] in, double[] out) {
        FrequencyStencil.RowLayout lanes = stencil.lanes;
        int own = START + row * lanes.stride();
        int end = own + lanes.stride();
        int zero = own + lanes.offset(0);
        int counted = stencil.firstTerm[KINDS * row];
        int plain = stencil.firstTerm[KINDS * row + 1];
        int carried = stencil.firstTerm[KINDS * row + 2];
        int last = stencil.firstTerm[KINDS * row + 3];

        set(stencil.coefficient[counted], in, own + stencil.offset[counted], out, own, end);
        gather(stencil, counted + 1, plain, in, own, out, own, end);
        if (lanes.count()) {
            add(1, out, zero, out, own, zero);
        }
        for (int lane = own; lane < end; lane += LANE) {
            rotate(points, stencil.diagonal[row], in, out, lane);
        }
        gather(stencil, plain, carried, in, own, out, own, end);
        if (lanes.wraps()) {
            set(stencil.coupling[row], in, own, gathered, 0, LANE);
            gather(stencil, carried, last, in, own, gathered, 0, LANE);
            for (int c = 0; c < COLUMNS; c++) {
                double re = points[LANE + c];
                double im = points[LANE + COLUMNS + c];
                out[own + c] += re * gathered[c] - im * gathered[COLUMNS + c];
                out[own + COLUMNS + c] += re * gathered[COLUMNS + c] + im * gathered[c];
            }
        } else {
            add(stencil.coupling[row], in, zero, out, zero + LANE, end);
            gather(stencil, carried, last, in, zero, out, zero + LANE, end);
        }
    }

    /** Multiplies a lane of counted terms by z, and adds the diagonal. */
    private static void rotate(double[] points, double stay, double[] in, double[] out, int lane) {
        for (int c = 0; c < COLUMNS; c++) {
            int re = lane + c;
            int im = re + COLUMNS;
            double x = out[re];
            double y = out[im];
            out[re] = (Stencil.TINY + stay * in[re]) + (points[c] * x - points[COLUMNS + c] * y);
            out[im] = (Stencil.TINY + stay * in[im]) + (points[c] * y + points[COLUMNS + c] * x);
        }
    }

    private static void gather(
            FrequencyStencil stencil, int first, int last, double[] in, int from, double[] out, int to, int end) {
        for (int term = first; term < last; term++) {
            add(stencil.coefficient[term], in, from + stencil.offset[term], out, to, end);
        }
    }

    // The inner loops have a fixed length, so C2 unrolls them whole.
    private static void set(double factor, double[] in, int from, double[] out, int to, int end) {
        for (int source = from, at = to; at < end; source += LANE, at += LANE) {
            for (int i = 0; i < LANE; i++) {
                out[at + i] = factor * in[source + i];
            }
        }
    }

    private static void add(double factor, double[] in, int from, double[] out, int to, int end) {
        for (int source = from, at = to; at < end; source += LANE, at += LANE) {
            for (int i = 0; i < LANE; i++) {
                out[at + i] += factor * in[source + i];
            }
        }
    }
}
