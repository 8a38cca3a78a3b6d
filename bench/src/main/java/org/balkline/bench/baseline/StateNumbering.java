package org.balkline.bench.baseline;

import org.balkline.ServiceMechanism;

/** Where each (k, ℓ, s) lies in a vector, in lexicographic order, for queue lengths up to {@code longest}. */
final class StateNumbering {
    final int joined;

    private final int[] withinLevel;
    private final int[] level;

    StateNumbering(ServiceMechanism mechanism, int joined, int longest) {
        this.joined = joined;
        withinLevel = new int[longest + 2];
        for (int l = 0; l <= longest; l++) {
            withinLevel[l + 1] = withinLevel[l] + mechanism.phases(l);
        }
        level = new int[joined + 2];
        for (int k = 0; k <= joined; k++) {
            level[k + 1] = Math.addExact(level[k], withinLevel[longest(k) + 1]);
        }
    }

    int size() {
        return level[joined + 1];
    }

    int longest(int k) {
        return Math.min(k, withinLevel.length - 2);
    }

    /** The index of phase 0. The phases end at {@code first(k, l + 1)}. */
    int first(int k, int l) {
        return level[k] + withinLevel[l];
    }
}
