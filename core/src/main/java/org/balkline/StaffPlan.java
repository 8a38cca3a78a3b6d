package org.balkline;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** The staff that {@link Staffing} chose for each period, and the day that they give. Immutable. */
public final class StaffPlan {
    private final BalkingQueue queue;
    private final DayByPeriod byPeriod;
    private final List<OptionalInt> erlangServers;
    private final double maxLost;

    StaffPlan(BalkingQueue queue, DayByPeriod byPeriod, List<OptionalInt> erlangServers, double maxLost) {
        this.queue = queue;
        this.byPeriod = byPeriod;
        this.erlangServers = erlangServers;
        this.maxLost = maxLost;
    }

    /** {@return the queue with the plan's staff, which {@link BalkingQueue#servers} gives} */
    public BalkingQueue queue() {
        return queue;
    }

    /** {@return the day under the plan, with service levels if they were a target} */
    public DayByPeriod byPeriod() {
        return byPeriod;
    }

    /** {@return the sum over the periods of their servers times their length} */
    public double serverTime() {
        return DayByPeriod.serverTime(queue, 0, queue.periodCount());
    }

    /**
     * {@return the fewest servers that would meet the targets in the steady state, or nothing if none would} This is
     * what an Erlang formula chooses: it takes the period to last for ever, service to be exponential and demand to be
     * known. It uses the period's patience and joining rule, and the least staff allowed but not the most.
     *
     * @param period the period's number
     */
    public OptionalInt erlangServers(int period) {
        return erlangServers.get(period);
    }

    /** {@return sentences that say why not to trust this plan} */
    public List<String> warnings() {
        return Warning.texts(typedWarnings());
    }

    /** {@return the same warnings, with their kinds} */
    public List<Warning> typedWarnings() {
        DayByPeriod.Row day = byPeriod.total();
        double withoutTarget = byPeriod.rows().stream()
                .filter(row -> row.arrived() == 0)
                .mapToDouble(DayByPeriod.Row::lost)
                .sum();
        if (withoutTarget > 0 && day.lostShare().orElse(0) > maxLost) {
            return List.of(new Warning(
                    Warning.Kind.TARGET_MISSED,
                    String.format(
                            Locale.ROOT,
                            "the whole day loses %.3g%% of its arrivals, which is above the target, because %.3g customers give up"
                                    + " in periods without arrivals, and those have no target; add servers there",
                            100 * day.lostShare().orElseThrow(),
                            withoutTarget)));
        }
        return day.serviceLevel().isEmpty() && day.arrived() > 0 && day.lost() < 1e-12 * day.arrived()
                ? List.of(new Warning(
                        Warning.Kind.NOBODY_LOST,
                        "nobody balks or reneges on this day, so any staff meet a target on losses, however long the"
                                + " line; give a patience or a joining rule, or plan for a service level"))
                : byPeriod.typedWarnings();
    }
}
