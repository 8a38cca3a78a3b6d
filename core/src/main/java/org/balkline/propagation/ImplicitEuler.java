package org.balkline.propagation;

import java.util.Arrays;

/**
 * Rough rational steps with one real pole. P = (I − Ah)⁻¹ carries the chain over an exponential time of mean h, and has no
 * negative entry. Then e^(Amh) is P^m times a power series in P − I, of which a few terms give about three digits. For
 * that it is five times as quick as {@link RationalSteps}, but its error is not checked.
 */
public final class ImplicitEuler {
    private static final int FEWEST_STEPS = 12;
    private static final int CORRECTIONS = 6;

    /** This many steps take a vector from an even spread over the states to one that is typical of the time. */
    private static final int SETTLING_STEPS = 8;

    private ImplicitEuler() {}

    /** The divisions for a chain with this cap. A long queue can travel far, and then needs shorter steps. */
    public static int divisions(int cap) {
        return Math.max(FEWEST_STEPS, cap / 16) + CORRECTIONS;
    }

    static double[][] advance(RateMatrix matrix, double[][] start, double time, int cap, Runnable checkStop) {
        int width = start[0].length / matrix.rows();
        int steps = divisions(cap) - CORRECTIONS;
        double h = time / steps;
        BandedLu resolvent = new BandedLu(matrix, 1, 0, h, checkStop);
        double[] weights = corrections(steps);
        double[][] lanes = Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
        double[][] sum = new double[lanes.length][lanes[0].length];
        for (int step = 1; step <= steps + CORRECTIONS; step++) {
            checkStop.run();
            for (int lane = 0; lane < lanes.length; lane++) {
                matrix.feed(lanes, lane, h);
                resolvent.solve(lanes[lane], width);
                Vectors.add(step < steps ? 0 : weights[step - steps], lanes[lane], sum[lane]);
            }
        }
        return sum;
    }

    static double[] typical(RateMatrix matrix, double time, Runnable checkStop) {
        BandedLu resolvent = new BandedLu(matrix, 1, 0, time / SETTLING_STEPS, checkStop);
        double[] law = new double[matrix.rows()];
        Arrays.fill(law, 1.0 / law.length);
        for (int step = 0; step < SETTLING_STEPS; step++) {
            resolvent.solve(law, 1);
        }
        return law;
    }

    /** The weights of P^m, P^(m + 1) and so on. With e = P − 1, the series is that of exp(m(1 − 1/P − log P)). */
    private static double[] corrections(int m) {
        double[] series = new double[CORRECTIONS + 1];
        double[] weights = new double[CORRECTIONS + 1];
        series[0] = 1;
        for (int n = 0; n <= CORRECTIONS; n++) {
            for (int i = 2; i <= n; i++) {
                series[n] += (i % 2 == 0 ? -m : m) * (i - 1.0) * series[n - i] / n;
            }
            double binomial = n % 2 == 0 ? 1 : -1;
            for (int power = 0; power <= n; power++) {
                weights[power] += series[n] * binomial;
                binomial *= -(n - power) / (power + 1.0);
            }
        }
        return weights;
    }
}
