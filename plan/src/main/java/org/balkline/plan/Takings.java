package org.balkline.plan;

import java.util.OptionalDouble;
import org.balkline.plan.shifts.ModelledDay;
import org.balkline.scenario.Money;

/**
 * What some staff give over a day, or over several. All are means.
 *
 * @param inTime those who reach a server within the wait target, or NaN if there is none
 */
record Takings(double arrived, double lost, double inTime, double paidHours) {
    static final Takings UNKNOWN = new Takings(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static Takings of(ModelledDay day, boolean hasWaitTarget, double paidSeconds) {
        return new Takings(
                day.demand.arrivals(), day.lost(), hasWaitTarget ? day.inTime() : Double.NaN, paidSeconds / 3600);
    }

    Takings plus(Takings other) {
        return new Takings(
                arrived + other.arrived, lost + other.lost, inTime + other.inTime, paidHours + other.paidHours);
    }

    double lostShare() {
        return lost / arrived;
    }

    /** NaN without a wait target, as each amount below is without its part of the money. */
    double serviceLevel() {
        return inTime / arrived;
    }

    double cost(Money money) {
        return paidHours * amount(money.perServerHour());
    }

    double margin(Money money) {
        return (arrived - lost) * amount(money.perCustomer());
    }

    double profit(Money money) {
        return margin(money) - cost(money);
    }

    private static double amount(OptionalDouble given) {
        return given.orElse(Double.NaN);
    }
}
