package org.balkline.scenario.history;

import static org.balkline.scenario.records.LogEntry.NONE;

/**
 * A part of one day with one count and one staff. Its times are seconds since midnight.
 *
 * @param count its customers, or none if they were not counted
 * @param servers the day's own, or none
 * @param serviceMean the day's own, or 0
 */
record Slice(int from, int until, int count, int servers, double serviceMean) {
    static Slice unrecorded(int from, int until, int count) {
        return new Slice(from, until, count, NONE, 0);
    }

    /** The sum of two counts, which is unknown if either is. */
    static int sum(int first, int second) {
        return first == NONE || second == NONE ? NONE : (int) Math.min((long) first + second, Integer.MAX_VALUE);
    }

    boolean isCounted() {
        return count != NONE;
    }

    boolean isStaffed() {
        return servers != NONE;
    }

    /** This slice, with a neighbour's staff and service where it has none. */
    Slice filledFrom(Slice other) {
        return new Slice(
                from,
                until,
                count,
                isStaffed() ? servers : other.servers,
                serviceMean > 0 ? serviceMean : other.serviceMean);
    }
}
