package org.balkline.guide;

import java.util.stream.IntStream;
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
        int cap = day.longest();
        for (double growth = 1; growth < -16 * logRisk + 16 * day.arrivals(); growth *= 4) {
            cap = byDrift(day, growth, logRisk, cap);
        }
        int staff =
                IntStream.range(0, day.periodCount()).map(day::servers).max().orElseThrow();
        if (cap > 128 + 3.0 * staff && logRisk > Math.log(Planner.LEAST_MASS) + 3) {
            Problem free = new Problem(day, CountCondition.NONE, new double[0], null, null);
            Planner planner = new Planner(free, backend, false, 0, Math.exp(logRisk), new TiltCurve(), progress);
            cap = Math.min(cap, planner.plan().guide.chain.cap);
        }
        return cap;
    }

    /**
     * Builds the steepest V(ℓ), 1 up to the line at opening, whose mean cannot grow by more than e^growth in the day.
     * The queue then reaches ℓ with a probability of at most e^growth/V(ℓ).
     */
    private static int byDrift(DaySpan day, double growth, double logRisk, int most) {
        double rate = growth / (day.end() - day.start(0));
        int opening = day.queue.initialInSystem();
        double ratio = 1;
        double logV = 0;
        for (int length = opening; length < most && (length - opening) < MOST_WORK / day.periodCount(); length++) {
            Progress.checkInterrupt();
            double drop = 1 - 1 / ratio;
            ratio = Double.POSITIVE_INFINITY;
            for (int period = 0; period < day.periodCount(); period++) {
                double leaving = day.mechanism(period) instanceof Staffed staff ? staff.leastDepartureRate(length) : 0;
                ratio = Math.min(
                        ratio, 1 + (rate + leaving * drop) / (day.arrivalRate(period) * day.beta(period, length)));
            }
            logV += Math.log(ratio);
            if (growth - logV <= logRisk) {
                return Math.max(length, 1);
            }
        }
        return most;
    }
}
