package org.balkline.plan.shifts;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.balkline.Solver;
import org.balkline.StaffedDay;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.forecast.Spell;

/**
 * A day with given servers, by the transient model. Periods are worked out when first asked about, and copies share
 * that work, so a copy and its original belong to one thread.
 *
 * <p>While the doors are closed, the servers of the period before stay to finish the line, as they do after closing.
 */
public final class ModelledDay {
    public final DayDemand demand;

    final Promise promise;

    private final int[] servers;
    private final StaffedDay day;

    /** The day with the servers of its own spells. */
    public static ModelledDay of(DayDemand demand, Promise promise, Solver solver) {
        StaffedDay day = StaffedDay.of(
                solver.withTolerance(promise.tolerance()).withProgress(fraction -> {}),
                demand.queue(),
                promise.waitTarget(),
                demand.intervalEnds());
        return new ModelledDay(
                demand,
                promise,
                day,
                demand.spells().stream().mapToInt(Spell::servers).toArray());
    }

    private ModelledDay(DayDemand demand, Promise promise, StaffedDay other, int[] staff) {
        this.demand = demand;
        this.promise = promise;
        servers = staff.clone();
        for (int period = 1; period < servers.length; period++) {
            servers[period] = isOpen(period) ? servers[period] : servers[period - 1];
        }
        day = other.withServers(servers);
    }

    public ModelledDay with(int[] staff) {
        return new ModelledDay(demand, promise, day, staff);
    }

    ModelledDay with(int period, int staff) {
        int[] changed = servers.clone();
        changed[period] = staff;
        return with(changed);
    }

    public int periods() {
        return servers.length;
    }

    public boolean isOpen(int period) {
        return demand.spells().get(period).isOpen();
    }

    public int servers(int period) {
        return servers[period];
    }

    public double arrived(int period) {
        return demand.arrivals(demand.spells().get(period));
    }

    public double lost(int period) {
        return day.lost(period);
    }

    public double lost() {
        return IntStream.range(0, periods()).mapToDouble(day::lost).sum();
    }

    public OptionalDouble serviceLevel(int period) {
        return day.serviceLevel(period);
    }

    /** The mean number in the day who reach a server within the wait target. */
    public double inTime() {
        return IntStream.range(0, periods())
                .mapToDouble(period -> arrived(period) * serviceLevel(period).orElse(0))
                .sum();
    }

    public OptionalDouble occupancy(int period) {
        return day.occupancy(period);
    }

    public OptionalDouble meanWait(int period) {
        return day.meanWait(period);
    }

    /** Whether a period keeps the promise. One that is closed has nothing to keep. */
    public boolean meets(int period) {
        return !isOpen(period)
                || (servers[period] >= promise.minServers()
                        && keepsEnough(period)
                        && isCalmEnough(period)
                        && isQuickEnough(period));
    }

    /** Whether every period does. */
    boolean meetsAll() {
        return IntStream.range(0, periods()).allMatch(this::meets);
    }

    boolean keepsEnough(int period) {
        return Double.isInfinite(promise.maxLost()) || lost(period) <= promise.maxLost() * arrived(period);
    }

    boolean isCalmEnough(int period) {
        return Double.isInfinite(promise.maxOccupancy()) || occupancy(period).orElse(1) <= promise.maxOccupancy();
    }

    private boolean isQuickEnough(int period) {
        return promise.serviceLevel() == 0 || serviceLevel(period).orElse(1) >= promise.serviceLevel();
    }
}
