package org.balkline.history.likelihood;

import java.util.function.IntToDoubleFunction;

/**
 * The trapezoid rule for a gamma factor with mean 1, on even steps of its logarithm. Node 0 is the factor 1, and is the
 * only node if the variance is 0.
 */
final class GammaNodes {
    /** No count pulls a factor further out than this logarithm of its density. */
    private static final double FARTHEST = -300;

    final double step;
    final int lowest;
    final int highest;

    private final double shape;

    /** u − (eᵘ − 1) at each node u. The density is proportional to e to the power of the shape times this. */
    private final double[] falloff;

    private final double logTotal;
    private final double meanFalloff;
    private final double falloffVariance;

    GammaNodes(double variance, double step) {
        this.step = step;
        shape = variance == 0 ? 0 : 1 / variance;
        lowest = -reach(-step);
        highest = reach(step);
        falloff = new double[highest - lowest + 1];
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < falloff.length; i++) {
            falloff[i] = falloff((lowest + i) * step);
            double weight = Math.exp(shape * falloff[i]);
            total += weight;
            sum += weight * falloff[i];
            squares += weight * falloff[i] * falloff[i];
        }
        logTotal = Math.log(total);
        meanFalloff = sum / total;
        falloffVariance = squares / total - meanFalloff * meanFalloff;
    }

    private int reach(double stride) {
        int nodes = 0;
        while (shape > 0 && shape * falloff((nodes + 1) * stride) > FARTHEST && nodes * stride > FARTHEST) {
            nodes++;
        }
        return nodes;
    }

    private static double falloff(double u) {
        return u - Math.expm1(u);
    }

    int nearest(double logFactor) {
        return (int) Math.max(lowest, Math.min(highest, Math.rint(logFactor / step)));
    }

    /** Where the factor would be likeliest if a count were Poisson with this mean. */
    double likeliest(double count, double mean) {
        return shape == 0 ? 0 : Math.log((shape + count) / (shape + mean));
    }

    double logWeight(int node) {
        return shape * falloff[node - lowest] - logTotal;
    }

    /** The derivative of {@link #logWeight} by the variance. */
    double slope(int node) {
        return -shape * shape * (falloff[node - lowest] - meanFalloff);
    }

    /** The second derivative of {@link #logWeight} by the variance. */
    double bend(int node) {
        return -2 * shape * slope(node) - shape * shape * shape * shape * falloffVariance;
    }

    /**
     * Visits nodes outward from one, until the logarithm of the integrand has fallen {@code depth} below its peak on
     * both sides. The window is not assumed to be narrow: with full servers it keeps the prior's whole upper tail.
     */
    void walk(int start, double depth, IntToDoubleFunction visit) {
        double first = visit.applyAsDouble(start);
        double peak = first;
        for (int direction = 1; direction >= -1; direction -= 2) {
            double last = first;
            for (int node = start + direction;
                    node >= lowest && node <= highest && last > peak - depth;
                    node += direction) {
                last = visit.applyAsDouble(node);
                peak = Math.max(peak, last);
            }
        }
    }
}
