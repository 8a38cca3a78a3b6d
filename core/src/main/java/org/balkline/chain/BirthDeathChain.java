package org.balkline.chain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The queue's length alone, as a chain that goes up and down by one. That is exact for exponential service, and otherwise
 * good enough to choose a {@link LineCap}.
 *
 * @param up the rate of joins at each length
 * @param down the rate of departures
 */
public record BirthDeathChain(IntToDoubleFunction up, IntToDoubleFunction down) {
    /** The same chain, with lengths counted downward from one. */
    BirthDeathChain mirrored(int top) {
        return new BirthDeathChain(n -> down.applyAsDouble(top - n), n -> up.applyAsDouble(top - n));
    }

    /**
     * The steady law, from length 0 up to where it has fallen to e^logTail times its peak, or to where nobody joins, or
     * else up to a limit. Every length that is reached must have departures.
     */
    public double[] steadyLaw(double logTail, int limit) {
        double[] logs = new double[64];
        double highest = 0;
        int length = 0;
        for (; length < limit && logs[length] > highest + logTail; length++) {
            if (length + 1 == logs.length) {
                logs = Arrays.copyOf(logs, 2 * logs.length);
            }
            double joins = up.applyAsDouble(length);
            if (joins == 0) {
                break;
            }
            logs[length + 1] = logs[length] + Math.log(joins / down.applyAsDouble(length + 1));
            highest = Math.max(highest, logs[length + 1]);
        }
        double peak = highest;
        double[] law = Arrays.stream(logs, 0, length + 1)
                .map(log -> Math.exp(log - peak))
                .toArray();
        double total = Arrays.stream(law).sum();
        Arrays.setAll(law, n -> law[n] / total);
        return law;
    }
}
