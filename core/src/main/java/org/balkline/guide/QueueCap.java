package org.balkline.guide;

import java.util.List;
import java.util.stream.IntStream;
import org.balkline.chain.BirthDeathChain;
import org.balkline.chain.LineCap;
import org.balkline.chain.Problem;
import org.balkline.day.CountCondition;
import org.balkline.day.DaySpan;
import org.balkline.day.Staffed;
import org.balkline.kernel.Kernel;
import org.balkline.runtime.Progress;

/** Finds a length that the queue seldom passes on a day about which nothing is known. */
public final class QueueCap {
    /** So short a chain is not worth cutting. */
    private static final int SHORT = 63;

    /** Lengths times periods, for one bound. */
    private static final double MOST_WORK = 5e7;

    private QueueCap() {}

    /** A length that is passed with at most the probability e^logRisk, or else the span's longest. */
    public static int of(DaySpan day, double logRisk, Kernel.Factory backend, Progress progress) {
        if (day.longest() <= SHORT) {
            return day.longest();
        }
        int cap = byDrift(day, logRisk);
        int staff =
                IntStream.range(0, day.periodCount()).map(day::servers).max().orElseThrow();
        if (cap > 128 + 3.0 * staff && logRisk > Math.log(Planner.LEAST_MASS) + 3) {
            Problem free = new Problem(day, CountCondition.NONE, new double[0], null, null);
            Planner planner = new Planner(free, backend, false, 0, Math.exp(logRisk), new TiltCurve(), progress);
            cap = Math.min(cap, planner.plan().guide.chain.cap);
        }
        return cap;
    }

    /** A bound, since customers leave at least as fast as they do from the slowest phase. */
    private static int byDrift(DaySpan day, double logRisk) {
        List<BirthDeathChain> periods = IntStream.range(0, day.periodCount())
                .mapToObj(period -> new BirthDeathChain(
                        n -> day.arrivalRate(period) * day.beta(period, n),
                        n -> day.mechanism(period) instanceof Staffed staff ? staff.leastDepartureRate(n) : 0))
                .toList();
        int opening = day.queue.initialInSystem();
        int most = (int) Math.min(opening + MOST_WORK / day.periodCount(), day.longest());
        int cap = LineCap.rarelyPassed(periods, opening, new double[] {1}, day.end() - day.start(0), logRisk, most);
        return cap == most ? day.longest() : Math.max(cap, 1);
    }
}
