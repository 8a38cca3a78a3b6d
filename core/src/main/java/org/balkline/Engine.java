package org.balkline;

import java.util.Locale;

/** The ways to follow the count. They give the same result within the tolerance, at different costs. */
public enum Engine {
    /** A window over the values of the count. It solves everything, at a cost that grows as K^1.5. */
    COUNTS,

    /** A window over the count's Fourier transform. Its cost grows as K, but it cannot give the joint law. */
    FREQUENCIES,
    /**
     * A few points of that transform, with long steps where the queue has settled. Its cost hardly grows with K, and its
     * error is estimated. It hands over to a window wherever its checks fail, and for the joint law.
     */
    SADDLE;

    /** {@return the name in lower case, as on the command line} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
