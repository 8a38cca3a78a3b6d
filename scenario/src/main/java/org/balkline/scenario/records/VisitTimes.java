package org.balkline.scenario.records;

import static org.balkline.scenario.records.LogEntry.NONE;

/**
 * When one customer arrived, and when their service started and ended, in seconds. Each may be {@link #UNKNOWN}.
 *
 * @param server the number of whoever served them, or none
 */
public record VisitTimes(int arrived, int start, int end, int server) {
    public static final int UNKNOWN = Integer.MIN_VALUE;

    static final VisitTimes NOT_KEPT = new VisitTimes(UNKNOWN, UNKNOWN, UNKNOWN, NONE);

    /** The sum of two times, which is unknown if either is. */
    static int sum(int first, int second) {
        return first == UNKNOWN || second == UNKNOWN ? UNKNOWN : first + second;
    }

    VisitTimes later(int seconds) {
        return new VisitTimes(sum(arrived, seconds), sum(start, seconds), sum(end, seconds), server);
    }

    public boolean hasService() {
        return start != UNKNOWN && end != UNKNOWN;
    }

    /** Whether a later moment has an earlier time. */
    boolean isOutOfOrder() {
        return isBefore(start, arrived) || isBefore(end, start) || isBefore(end, arrived);
    }

    private static boolean isBefore(int first, int second) {
        return first != UNKNOWN && second != UNKNOWN && first < second;
    }
}
