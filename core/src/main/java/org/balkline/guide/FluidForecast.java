package org.balkline.guide;

import org.balkline.chain.Chain;
import org.balkline.chain.Generator;
import org.balkline.chain.Problem;
import org.balkline.day.DaySpan;
import org.balkline.day.QueueLengths;
import org.balkline.day.Staffed;

/** Estimates a solve's cost from a fluid model, in no time, so that hopeless ones are refused before any work. */
final class FluidForecast {
    /** The guide lets one stretch lose about e^−this times what the whole solve may. */
    private static final double RARER = 20;

    /** The mean and variance of the count hardly depend on queues that are rarer than e^−this. */
    private static final double UNUSUAL = 12;

    private static final int MANY_PHASES = 8;

    private final Problem problem;
    private double joins;
    private double peak;

    /** Runs the fluid model with arrivals scaled by the tilt. */
    private FluidForecast(Problem problem, double tilt) {
        this.problem = problem;
        double inSystem = problem.span.queue.initialInSystem();
        peak = inSystem;
        for (int period = 0; period < problem.span.periodCount(); period++) {
            double left = problem.span.length(period);
            while (left > 0) {
                double inflow = inflow(period, inSystem, tilt);
                double drift = inflow - outflow(period, inSystem);
                double next = inSystem + Math.signum(drift) * Math.max(1, inSystem / 16);
                next = Math.max(0, Math.min(next, problem.span.longest(period)));
                double ahead = inflow(period, next, tilt) - outflow(period, next);
                if (next == inSystem || drift * ahead <= 0) {
                    joins += left * Math.min(inflow, outflow(period, Math.max(inSystem, next)));
                    break;
                }
                double time = Math.min(left, (next - inSystem) / drift);
                joins += time * inflow;
                inSystem = time < left ? next : inSystem + time * drift;
                left -= time;
                peak = Math.max(peak, inSystem);
            }
        }
    }

    /**
     * A chain that is probably long enough, if the solve looks affordable.
     *
     * @param lanes the doubles that a sweep carries for each state, or 0 if it does not keep k
     */
    static Chain firstChain(Problem problem, boolean balksAreSteps, int lanes, double strictest) {
        boolean capped = Chain.capFor(problem, 1) < problem.span.longest();
        double peak = capped ? peak(problem) : 0;
        int cap =
                capped ? new FluidForecast(problem, 1).cap(peak, RARER - Math.log(strictest)) : problem.span.longest();
        Chain chain = new Chain(problem, cap, balksAreSteps);
        WorkLimits.checkSteps(chain);
        if (lanes > 0) {
            // On the low side throughout, and for the cheaper window: the engines give better estimates later.
            double count = problem.conditioned() ? problem.count() : new FluidForecast(problem, 1).joins;
            double phases = (double) chain.mostRows / (chain.cap + 1);
            double lengths = Math.max(Math.min(peak, 5 * Math.sqrt(peak)), Math.min(chain.cap, 8));
            double cells = phases * lengths * Math.min(Math.sqrt(count), 16) * (6 + 3.0 * lanes);
            WorkLimits.checkSweeps(problem, cells * chain.steps(), 2 * Double.BYTES * cells);
        }
        return chain;
    }

    /** A length that covers the queues of all but unusual days. */
    static int usualCap(Problem problem) {
        return new FluidForecast(problem, 1).cap(peak(problem), UNUSUAL);
    }

    /**
     * A length that the queue passes with a chance of about e^−rarity. Above its peak the queue is taken for a birth–death chain,
     * whose chance of each further customer falls by inflow over outflow. Where that falls slowly, the time is too short
     * for the queue to settle, and it strays some standard deviations.
     */
    private int cap(double peak, double rarity) {
        DaySpan span = problem.span;
        double tilt = Math.max(problem.count() / (joins + 1), 1);
        int far = (int) Math.min(peak + 20 * Math.sqrt(peak) + QueueLengths.GROUP, span.longest());
        int cap = (int) Math.ceil(peak);
        for (int period = 0; period < span.periodCount() && cap < far; period++) {
            double depth = rarity * (span.mechanism(period) instanceof Staffed staff ? staff.unevenness() : 1);
            int inSystem = (int) Math.ceil(peak);
            while (depth > 0 && ++inSystem < far) {
                double inflow = inflow(period, inSystem, tilt);
                depth -= inflow > 0 ? Math.max(Math.log(outflow(period, inSystem) / inflow), 0) : depth;
            }
            cap = Math.max(cap, inSystem);
        }
        if (cap >= far) {
            return Chain.capFor(problem, peak + 10 * Math.sqrt(peak));
        }
        // The end of a group gives the tightest bound on longer queues, but with many phases each length is dear.
        int grouped = Chain.capFor(problem, cap);
        return span.mechanism(0).phases(cap) < MANY_PHASES ? grouped : Math.min(cap, grouped);
    }

    /** The longest queue of the fluid model that has K joins, on the low side. */
    private static double peak(Problem problem) {
        FluidForecast plain = new FluidForecast(problem, 1);
        if (!problem.conditioned()) {
            return plain.peak;
        }
        double low = -40;
        double high = 40;
        FluidForecast tilted = plain;
        for (int round = 0; round < 16; round++) {
            tilted = new FluidForecast(problem, Math.exp((low + high) / 2));
            if (tilted.joins < problem.count()) {
                low = (low + high) / 2;
            } else {
                high = (low + high) / 2;
            }
        }
        // Where balking depends much on the queue, the condition also bends the service, which this model cannot.
        boolean flat = true;
        for (int period = 0; period < problem.span.periodCount(); period++) {
            flat &= problem.span.leastBeta(period, 0) >= problem.span.mostBeta(period, 0) / 2;
        }
        double ordinary = Math.max(1 - 4 * Math.abs(problem.count() - plain.joins) / (plain.joins + 1), 0);
        return flat ? tilted.peak : Math.max(Math.min(tilted.peak, plain.peak), ordinary * plain.peak);
    }

    private double inflow(int period, double inSystem, double tilt) {
        return tilt * problem.span.arrivalRate(period) * problem.span.beta(period, (int) inSystem);
    }

    private double outflow(int period, double inSystem) {
        return Generator.departureRate(problem.span.mechanism(period), (int) inSystem);
    }
}
