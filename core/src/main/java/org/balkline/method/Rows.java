package org.balkline.method;

import java.util.Arrays;
import org.balkline.InvalidInputException;
import org.balkline.ServiceMechanism;

/** Numbers the states (ℓ, s) in lexicographic order, up to a longest queue. With layers, it repeats them for each k. */
final class Rows {
    final int cap;
    final int count;
    /** 1, or K + 1 if the rows know k. */
    final int layers;

    private final int[] first;
    private final int[] level;

    Rows(ServiceMechanism mechanism, int cap, int layers) {
        this.cap = cap;
        this.layers = layers;
        first = new int[cap + 2];
        for (int l = 0; l <= cap; l++) {
            int phases = mechanism.phases(l);
            if (phases < 1 || phases > Limits.PHASES) {
                throw new InvalidInputException(
                        "mechanism", "must have 1 to " + Limits.PHASES + " phases, but has " + phases + " at n = " + l);
            }
            first[l + 1] = first[l] + phases;
            if (first[l + 1] > Limits.ROWS) {
                double needed = first[l + 1] + (double) phases * (cap - l);
                Limits.check("service", "pairs of queue length and service phase", needed, Limits.ROWS);
            }
        }
        level = new int[first[cap + 1]];
        count = Math.multiplyExact(level.length, layers);
        for (int l = 0; l <= cap; l++) {
            Arrays.fill(level, first[l], first[l + 1], l);
        }
    }

    int level(int row) {
        return level[row % level.length];
    }

    int phase(int row) {
        return row % level.length - first[level(row)];
    }

    /** k, or 0 if the rows do not know it. */
    int layer(int row) {
        return row / level.length;
    }

    /** The row of a state, or -1 if there is none. */
    int find(int joined, int inSystem, int phase) {
        int layer = layers > 1 ? joined : 0;
        boolean exists =
                inSystem >= 0 && inSystem <= cap && phase >= 0 && phase < first[inSystem + 1] - first[inSystem];
        return exists && layer >= 0 && layer < layers ? layer * level.length + first[inSystem] + phase : -1;
    }
}
