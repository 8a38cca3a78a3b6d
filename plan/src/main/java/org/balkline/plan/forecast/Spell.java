package org.balkline.plan.forecast;

import org.balkline.JoinRule;

/**
 * A part of a day in which nothing changes. Its times are seconds since midnight, and its other values are in the
 * scenario's unit.
 *
 * @param interval the number of the interval that holds it. The spells of one interval share a level of demand.
 * @param rate the mean arrival rate, which is 0 only while the doors are closed
 * @param servers the staff that the records or the scenario have
 */
public record Spell(
        int from,
        int until,
        int interval,
        double rate,
        int servers,
        double serviceMean,
        double patience,
        JoinRule rule) {
    /** The rate of a spell that is open, but in which nobody came. */
    static final double NOBODY = 1e-9;

    public boolean isOpen() {
        return rate > 0;
    }

    /** The servers that its customers would keep busy, if all were served and it lasted for ever. */
    public double load() {
        return rate * serviceMean;
    }

    public int seconds() {
        return until - from;
    }

    Spell between(int start, int end) {
        return new Spell(start, end, interval, rate, servers, serviceMean, patience, rule);
    }

    Spell withRate(double other) {
        return new Spell(from, until, interval, other, servers, serviceMean, patience, rule);
    }

    Spell withStaff(int staff, double mean) {
        return new Spell(from, until, interval, rate, staff, mean, patience, rule);
    }
}
