package org.balkline;

import java.util.Locale;

/** What a count is of. */
public enum Counted {
    /** Customers who joined. Those present at time 0 are not among them. */
    JOINED,
    /** Services that were completed, which is what a till records. */
    SERVED;

    /** {@return the name as in a scenario file} */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
