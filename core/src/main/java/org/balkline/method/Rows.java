package org.balkline.method;

import java.util.Arrays;
import org.balkline.InvalidInputException;
import org.balkline.ServiceMechanism;

/** Numbers the states (ℓ, s) in lexicographic order, up to a longest queue. */
final class Rows {
    final int cap;
    final int count;
    private final int[] first;
    private final int[] level;

    Rows(ServiceMechanism mechanism, int cap) {
        this.cap = cap;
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
        count = first[cap + 1];
        level = new int[count];
        for (int l = 0; l <= cap; l++) {
            Arrays.fill(level, first[l], first[l + 1], l);
        }
    }

    int level(int row) {
        return level[row];
    }

    int phase(int row) {
        return row - first[level[row]];
    }

    /** The row of a state, or -1 if there is none. */
    int find(int inSystem, int phase) {
        boolean exists =
                inSystem >= 0 && inSystem <= cap && phase >= 0 && phase < first[inSystem + 1] - first[inSystem];
        return exists ? first[inSystem] + phase : -1;
    }
}
