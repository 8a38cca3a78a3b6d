package org.balkline.scenario.model;

import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.time.Unit;

/** How much work a queue's arrivals bring. */
public final class OfferedLoad {
    /** No shop lives with this much more work than staff. Seconds read as minutes give 60 times. */
    private static final double IMPLAUSIBLE = 50;

    private OfferedLoad() {}

    /** The mean number who arrive by the horizon, when nothing was counted. */
    public static double arrivals(BalkingQueue queue) {
        double sum = 0;
        for (int period = 0; period < queue.periodCount(); period++) {
            sum += queue.arrivalRate(period)
                    * (queue.periodEnd(period) - (period == 0 ? 0 : queue.periodEnd(period - 1)));
        }
        return sum;
    }

    /** The same queue with every arrival rate multiplied. */
    public static BalkingQueue scaled(BalkingQueue queue, double factor) {
        return queue.withArrivalRates(IntStream.range(0, queue.periodCount())
                .mapToDouble(period -> factor * queue.arrivalRate(period))
                .toArray());
    }

    /** A line for the user if some period has so much work for its staff that a unit is likely wrong. */
    static Optional<String> warning(BalkingQueue queue, Optional<Unit> unit) {
        int worst = 0;
        for (int period = 1; period < queue.periodCount(); period++) {
            worst = perServer(queue, period) > perServer(queue, worst) ? period : worst;
        }
        if (perServer(queue, worst) <= IMPLAUSIBLE) {
            return Optional.empty();
        }
        return Optional.of("the load (arrival rate times mean service time) is over " + Numbers.exact(IMPLAUSIBLE)
                + " times the staff"
                + (queue.periodCount() > 1
                        ? " in the period until " + Numbers.significant(queue.periodEnd(worst), 10)
                        : "")
                + ": enough work for " + Numbers.significant(perServer(queue, worst) * queue.servers(worst), 3)
                + " servers, with " + queue.servers(worst) + " on duty; check that service times and rates "
                + unit.map(known -> "are in " + known.word() + "s and per " + known.word())
                        .orElse("have the same unit"));
    }

    /** A period with nobody on duty is a break, and says nothing about units. */
    private static double perServer(BalkingQueue queue, int period) {
        return queue.servers(period) == 0
                ? 0
                : queue.arrivalRate(period)
                        * queue.service(period).orElseThrow().mean()
                        / queue.servers(period);
    }
}
