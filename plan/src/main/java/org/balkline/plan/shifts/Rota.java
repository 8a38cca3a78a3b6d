package org.balkline.plan.shifts;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The number of people on each shift of a menu, and the day that they give. It names nobody. */
public final class Rota {
    public final ShiftMenu menu;
    public final ModelledDay outcome;

    private final int[] people;
    private final int[] onDuty;

    /** {@code other} is the same day with any servers, whose work this one shares. */
    Rota(ShiftMenu menu, int[] people, ModelledDay other) {
        this.menu = menu;
        this.people = people.clone();
        onDuty = new int[menu.periods()];
        for (int shift = 0; shift < people.length; shift++) {
            for (int period : menu.periodsOf(shift)) {
                onDuty[period] += people[shift];
            }
        }
        outcome = other.with(Arrays.stream(onDuty).map(other.promise::servers).toArray());
    }

    /** A copy with more people on one shift, or fewer. */
    public Rota with(int shift, int more) {
        int[] changed = people.clone();
        changed[shift] += more;
        return new Rota(menu, changed, outcome);
    }

    public int people(int shift) {
        return people[shift];
    }

    /** The shifts that somebody works, in order. */
    public int[] worked() {
        return IntStream.range(0, people.length)
                .filter(shift -> people[shift] > 0)
                .toArray();
    }

    /** The people on a shift and not on a break. */
    public int onDuty(int period) {
        return onDuty[period];
    }

    public long paidSeconds() {
        return IntStream.range(0, people.length)
                .mapToLong(
                        shift -> (long) people[shift] * menu.shifts.get(shift).seconds())
                .sum();
    }

    /** Whether every open period has servers within the limits, which takes no work to tell. */
    public boolean isWithinLimits() {
        return IntStream.range(0, onDuty.length)
                .filter(outcome::isOpen)
                .map(outcome::servers)
                .allMatch(
                        servers -> servers >= outcome.promise.minServers() && servers <= outcome.promise.maxServers());
    }

    boolean keepsPromise() {
        return isWithinLimits() && outcome.meetsAll();
    }
}
