package org.balkline.kernel;

/** The stencil in plain Java. It avoids {@link Math#fma}, which is very slow without hardware support. */
final class ScalarKernel extends SlidingKernel {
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
    protected void start(Stencil stencil, int row, double[] y, int in, int out) {
        int term = stencil.firstTerm[row];
        double stay = stencil.diagonal[row];
        double couple = stencil.coupling[row];
        double a = stencil.coefficient[term];
        double b = stencil.coefficient[term + 1];
        int fromA = in + stencil.offset[term];
        int fromB = in + stencil.offset[term + 1];
        double[] coupled = stencil.coupled;
        double previous = 0;
        for (int lane = 0; lane < stencil.run; lane++) {
            double own = y[in + lane];
            y[out + lane] = (Stencil.TINY + stay * own + couple * coupled[lane] * previous)
                    + (a * y[fromA + lane] + b * y[fromB + lane]);
            previous = own;
        }
    }

    @Override
    protected void addPair(Stencil stencil, int term, double[] y, int in, int out) {
        double a = stencil.coefficient[term];
        double b = stencil.coefficient[term + 1];
        int fromA = in + stencil.offset[term];
        int fromB = in + stencil.offset[term + 1];
        for (int lane = 0; lane < stencil.run; lane++) {
            y[out + lane] += a * y[fromA + lane] + b * y[fromB + lane];
        }
    }
}
