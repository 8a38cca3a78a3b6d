package org.balkline.kernel;

/** The stencil in plain Java. It avoids {@link Math#fma}, which is very slow without hardware support. */
final class ScalarKernel extends SlidingKernel {
    @Override
    public String description() {
        return "plain Java";
    }

    @Override
    protected void accumulate(Stencil stencil, double[] y, int from, double weight, double[] sum) {
        for (int row = 0; row < stencil.rows; row++) {
            int in = from + row * stencil.stride;
            int out = row * Stencil.LANES;
            for (int lane = 0; lane < stencil.run; lane++) {
                sum[out + lane] += weight * y[in + lane];
            }
        }
    }

    @Override
    protected void step(Stencil stencil, double[] y, int from, int to) {
        for (int i = 0; i < stencil.rows; i++) {
            int row = to < from ? i : stencil.rows - 1 - i;
            stepRow(stencil, row, y, from + row * stencil.stride, to + row * stencil.stride);
        }
    }

    /** Takes the terms two at a time, so that a row of an M/M/c queue is one pass. */
    private static void stepRow(Stencil stencil, int row, double[] y, int in, int out) {
        int end = stencil.firstTerm[row + 1];
        int term = stencil.firstTerm[row];
        double stay = stencil.diagonal[row];
        double couple = stencil.coupling[row];
        double[] coupled = stencil.coupled;
        boolean started = false;
        do {
            double a = term < end ? stencil.coefficient[term] : 0;
            double b = term + 1 < end ? stencil.coefficient[term + 1] : 0;
            int fromA = term < end ? in + stencil.offset[term] : in;
            int fromB = term + 1 < end ? in + stencil.offset[term + 1] : in;
            if (started) {
                for (int lane = 0; lane < stencil.run; lane++) {
                    y[out + lane] += a * y[fromA + lane] + b * y[fromB + lane];
                }
            } else {
                double previous = 0;
                for (int lane = 0; lane < stencil.run; lane++) {
                    double own = y[in + lane];
                    y[out + lane] = (Stencil.TINY + stay * own + couple * coupled[lane] * previous)
                            + (a * y[fromA + lane] + b * y[fromB + lane]);
                    previous = own;
                }
            }
            started = true;
            term += 2;
        } while (term < end);
    }
}
