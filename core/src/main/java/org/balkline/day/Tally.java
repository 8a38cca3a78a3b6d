package org.balkline.day;

import java.util.Arrays;

/**
 * A quantity that adds up over the day, and whose moments a sweep can carry. It grows at a rate that depends on the
 * state, by one at each transition that it marks, or both.
 */
public enum Tally {
    BALKED,
    RENEGED,
    /** Balked plus reneged. */
    LOST,
    JOINED,
    TIME_WAITED,
    TIME_IN_SERVICE;

    /** How fast it grows in a state where customers balk at the rate {@code balking}. */
    public double rate(double balking, int inSystem, int servers) {
        return switch (this) {
            case BALKED, LOST -> balking;
            case RENEGED, JOINED -> 0;
            case TIME_WAITED -> Math.max(inSystem - servers, 0);
            case TIME_IN_SERVICE -> Math.min(inSystem, servers);
        };
    }

    public boolean marks(TransitionKind kind) {
        return switch (this) {
            case RENEGED, LOST -> kind == TransitionKind.RENEGE;
            case JOINED -> kind == TransitionKind.JOIN;
            case BALKED, TIME_WAITED, TIME_IN_SERVICE -> false;
        };
    }

    public boolean marksAny() {
        return Arrays.stream(TransitionKind.values()).anyMatch(this::marks);
    }
}
