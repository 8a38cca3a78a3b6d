package org.balkline;

import java.util.Locale;

/** The two ways to follow the count. They give the same result within the tolerance, at different costs. */
public enum Engine {
    /** A window over the values of the count. It solves everything, at a cost that grows as K^1.5. */
    COUNTS,

    /** A window over the count's Fourier transform. Its cost grows as K, but it cannot give the joint law. */
    FREQUENCIES;

    /** {@return the name in lower case, as on the command line} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
