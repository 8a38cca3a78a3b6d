package org.balkline.propagation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.Complex;
import org.balkline.kernel.Pade;
import org.jspecify.annotations.Nullable;

/**
 * Takes equal steps with the {@link Pade} approximant in place of e^(Ah). It is of order 11, and L-stable: it damps
 * whatever is much faster than a step, as the chain does. So the cost does not grow with the rates. It grows with the
 * distance that the law travels, and with the square of the longest move.
 *
 * <p>The whole time is crossed again with half as many steps more, until two results agree. Errors in an early
 * transient that the chain forgets then cost nothing.
 */
final class RationalSteps implements StepMethod {
    /** constant + Re(residue/(pole − z)): a pair of conjugate poles, with one real zero or a conjugate pair. */
    private record Factor(double poleRe, double poleIm, double residueRe, double residueIm, double constant) {
        /** The partial fractions of (1 − bz + az²)/((1 − z/pole)(1 − z/its conjugate)). */
        static Factor of(Complex pole, Complex zero) {
            double size = pole.re() * pole.re() + pole.im() * pole.im();
            double a = zero.im() == 0 ? 0 : 1 / (zero.re() * zero.re() + zero.im() * zero.im());
            double b = zero.im() == 0 ? 1 / zero.re() : 2 * zero.re() * a;
            double re = size * (b - 2 * a * pole.re());
            return new Factor(pole.re(), pole.im(), re, (size * (1 - a * size) - re * pole.re()) / pole.im(), a * size);
        }
    }

    /** The approximant is the product of these. */
    private static final List<Factor> FACTORS = IntStream.of(0, 2, 4)
            .mapToObj(i -> Factor.of(Pade.POLES.get(i), Pade.ZEROS.get(i)))
            .toList();

    /** Of a part of the vector that should have died out, one step leaves at most about this share. */
    private static final double DAMPING = 0.035;

    /** What rounding can add to the difference between two results, for each step. */
    private static final double ROUNDING = 1e-14;

    private final RateMatrix matrix;
    private final Runnable checkStop;
    private final int band;

    RationalSteps(RateMatrix matrix, Runnable checkStop) {
        this.matrix = matrix;
        this.checkStop = checkStop;
        band = matrix.moves().farthest();
    }

    private static int fewestSteps(double tolerance) {
        return Math.max((int) Math.round(Math.log(Math.max(tolerance, ROUNDING)) / Math.log(DAMPING)), 2);
    }

    private static int more(int steps) {
        return steps + steps / 2;
    }

    @Override
    public double cost(double time, double tolerance) {
        return cost(fewestSteps(tolerance)) + cost(more(fewestSteps(tolerance)));
    }

    private double cost(int steps) {
        double solve = matrix.lanes() * BandedLu.solveCost(matrix.rows(), band) + 2.0 * matrix.feedSize();
        return FACTORS.size() * (BandedLu.cost(matrix.rows(), band) + steps * solve);
    }

    @Override
    public double @Nullable [][] advance(
            double[][] start, double time, double tolerance, double @Nullable [] integral, double budget) {
        double size = distance(start[0], new double[start[0].length]);
        double[][] coarse = null;
        double left = budget;
        for (int steps = fewestSteps(tolerance); (left -= cost(steps)) >= 0; steps = more(steps)) {
            double[][] fine = cross(start, time, steps);
            // Each round is some 30 to 80 times more accurate than the last, so the difference is the last one's error.
            double allowed = (4 * tolerance + ROUNDING * steps) * size;
            int last = start.length;
            if (coarse != null
                    && distance(fine[0], coarse[0]) <= allowed
                    && (integral == null || distance(fine[last], coarse[last]) <= allowed * time)) {
                if (integral != null) {
                    Vectors.add(1, fine[last], integral);
                }
                return Arrays.copyOf(fine, last);
            }
            coarse = fine;
        }
        return null;
    }

    /** The lanes at the end, and after them the integral of the first. */
    private double[][] cross(double[][] start, double time, int steps) {
        double h = time / steps;
        int lanes = start.length;
        double[][] now = new double[lanes + 1][];
        Arrays.setAll(now, lane -> lane < lanes ? start[lane].clone() : new double[start[0].length]);
        double[][] re = new double[lanes][start[0].length];
        double[][] im = new double[lanes][start[0].length];
        List<BandedLu> resolvents = FACTORS.stream()
                .map(factor -> new BandedLu(matrix, factor.poleRe, factor.poleIm, h, checkStop))
                .toList();
        for (int done = 0; done < steps * FACTORS.size(); done++) {
            checkStop.run();
            Factor factor = FACTORS.get(done % FACTORS.size());
            for (int lane = 0; lane < lanes; lane++) {
                System.arraycopy(now[lane], 0, re[lane], 0, re[lane].length);
                Arrays.fill(im[lane], 0);
                matrix.feed(re, lane, h);
                matrix.feed(im, lane, h);
                resolvents.get(done % FACTORS.size()).solve(re[lane], im[lane]);
                combine(factor.constant, now[lane], factor.residueRe, re[lane], -factor.residueIm, im[lane]);
            }
            // A factor f adds h·(f(z) − 1)/z to the integral, and that has the residue over the pole.
            double scale = h / (factor.poleRe * factor.poleRe + factor.poleIm * factor.poleIm);
            double overRe = scale * (factor.residueRe * factor.poleRe + factor.residueIm * factor.poleIm);
            double overIm = scale * (factor.residueIm * factor.poleRe - factor.residueRe * factor.poleIm);
            combine(1, now[lanes], overRe, re[0], -overIm, im[0]);
        }
        return now;
    }

    /** x ← ax + by + cz. */
    private static void combine(double a, double[] x, double b, double[] y, double c, double[] z) {
        for (int at = 0; at < x.length; at++) {
            x[at] = a * x[at] + b * y[at] + c * z[at];
        }
    }

    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int at = 0; at < a.length; at++) {
            sum += Math.abs(a[at] - b[at]);
        }
        return sum;
    }
}
