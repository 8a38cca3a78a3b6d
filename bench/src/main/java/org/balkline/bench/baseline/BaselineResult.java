package org.balkline.bench.baseline;

import java.util.List;
import org.balkline.Snapshot;
import org.balkline.Solution;

/** A baseline's result: what {@code solve} reports, or values from which the rest follows by subtraction. */
public final class BaselineResult {
    private final double logProbability;
    private final List<double[]> series;

    BaselineResult(double probability, List<double[]> series) {
        this.logProbability = Math.log(probability);
        this.series = series;
    }

    /** Theorem 5, summed into Pr[L ≥ 1], E[L], E[L²], the mean joined and the factorial moments of orders 1 to J. */
    static double[] summarise(StateNumbering layout, double[][] p, double[] q, double probability) {
        double[] sums = new double[3 + p.length];
        for (int k = 0; k <= layout.joined; k++) {
            for (int l = 0; l <= layout.longest(k); l++) {
                for (int x = layout.first(k, l); x < layout.first(k, l + 1); x++) {
                    double weight = q[x] / probability;
                    double mass = p[0][x] * weight;
                    sums[0] += l > 0 ? mass : 0;
                    sums[1] += mass * l;
                    sums[2] += mass * l * l;
                    sums[3] += mass * k;
                    for (int i = 1; i < p.length; i++) {
                        weight *= i;
                        sums[3 + i] += p[i][x] * weight;
                    }
                }
            }
        }
        return sums;
    }

    /** {@return the largest difference from the solver's result, on the scale max(1, |value|)} */
    public double difference(Solution solution) {
        double largest = difference(logProbability, solution.logProbability());
        for (int time = 0; time < solution.series().size(); time++) {
            Snapshot at = solution.series().get(time);
            double mean = at.inSystem().mean();
            double[] state = {at.busyProbability(), mean, at.inSystem().variance() + mean * mean, at.meanJoined()};
            double[] balked = at.balkedFactorialMoments();
            for (int i = 0; i < state.length + balked.length; i++) {
                double expected = i < state.length ? state[i] : balked[i - state.length];
                largest = Math.max(largest, difference(series.get(time)[i], expected));
            }
        }
        return largest;
    }

    private static double difference(double value, double expected) {
        return Math.abs(value - expected) / Math.max(1, Math.abs(expected));
    }
}
