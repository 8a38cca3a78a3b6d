package org.balkline.scenario.records;

/**
 * A span of the wall clock, in seconds since 1970, that was skipped when the clocks went forward or gone through twice
 * when they went back.
 */
public record ClockChange(long from, long until, boolean repeated) {
    /** The change at an instant from one offset to another. */
    static ClockChange at(long instant, int before, int after) {
        return new ClockChange(instant + Math.min(before, after), instant + Math.max(before, after), after < before);
    }
}
