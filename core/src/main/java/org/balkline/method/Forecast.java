package org.balkline.method;

import java.util.Arrays;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.PhaseType;
import org.balkline.ServiceMechanism;

/** Estimates a solve's cost from a fluid model, in no time, so that hopeless ones are refused before any work. */
final class Forecast {
    private final Problem problem;
    private double joins;
    private double peak;

    /** Runs the fluid model with arrivals scaled by the tilt. */
    private Forecast(Problem problem, double tilt) {
        this.problem = problem;
        double level = 0;
        for (int period = 0; period < problem.queue.periodCount(); period++) {
            double left = problem.length(period);
            while (left > 0) {
                double inflow = inflow(period, level, tilt);
                double drift = inflow - outflow(period, level);
                double next = level + Math.signum(drift) * Math.max(1, level / 16);
                next = Math.max(0, Math.min(next, problem.reach.longest(period)));
                double ahead = inflow(period, next, tilt) - outflow(period, next);
                if (next == level || drift * ahead <= 0) {
                    joins += left * Math.min(inflow, outflow(period, Math.max(level, next)));
                    break;
                }
                double time = Math.min(left, (next - level) / drift);
                joins += time * inflow;
                level = time < left ? next : level + time * drift;
                left -= time;
                peak = Math.max(peak, level);
            }
        }
    }

    /** A chain that is probably long enough, if the solve looks affordable with this many lanes to a column. */
    static Chain firstChain(Problem problem, Payload payload) {
        Chain chain = new Chain(problem, Chain.capFor(problem, 1), payload.balksAreSteps());
        double peak = chain.overflows() ? peak(problem) : 0;
        checkGuide(chain);
        if (payload.countsJoins) {
            // On the low side throughout: the guide gives a better estimate later.
            double joins = problem.conditioned() ? problem.joined : new Forecast(problem, 1).joins;
            double phases = (double) chain.rows.count / (chain.rows.cap + 1);
            double levels = Math.max(Math.min(peak, 5 * Math.sqrt(peak)), Math.min(chain.rows.cap, 8));
            double cells = phases * levels * Math.sqrt(joins) * (6 + 3.0 * payload.block * payload.planes);
            checkWork(problem, cells * steps(chain), 2 * Double.BYTES * cells);
        }
        int cap = Chain.capFor(problem, peak + 10 * Math.sqrt(peak));
        return cap > chain.rows.cap ? new Chain(problem, cap, payload.balksAreSteps()) : chain;
    }

    static void checkWork(Problem problem, double updates, double bytes) {
        Limits.check(problem.conditioned() ? "joined" : "arrival_rate", "cell updates", updates, Limits.UPDATES);
        Heap.require("the window", bytes);
    }

    static void checkGuide(Chain chain) {
        double steps = steps(chain);
        if (!(steps <= Limits.STEPS)) {
            Generator moves = chain.generator(busiestPeriod(chain));
            double service = fastest(moves.serving);
            boolean slowArrivals = service >= fastest(moves.joining);
            double rate = slowArrivals ? service : chain.problem.queue.arrivalRate(busiestPeriod(chain));
            throw new InvalidInputException(
                    slowArrivals ? "service" : "arrival_rate",
                    "a rate of " + Limits.rough(rate) + " is too fast for this horizon: it needs about "
                            + Limits.rough(steps) + " steps, past the limit of " + Limits.rough(Limits.STEPS));
        }
        Limits.check(
                chain.problem.conditioned() ? "joined" : "arrival_rate",
                "updates to follow queues of up to " + chain.rows.cap,
                steps * chain.rows.count,
                Limits.GUIDE_UPDATES);
        double cuts = chain.problem.conditioned() ? steps / Guide.STEPS + chain.problem.times.length : 0;
        Heap.require("the guide", 16 * cuts * chain.rows.count);
    }

    /** Roughly the steps of one sweep. A rate that all rows share costs nothing, but each join is a step. */
    static double steps(Chain chain) {
        double steps = 0;
        for (int period = 0; period < chain.problem.queue.periodCount(); period++) {
            steps += steps(chain, period);
        }
        return steps + (chain.problem.conditioned() ? chain.problem.joined : 0);
    }

    private static double steps(Chain chain, int period) {
        Generator moves = chain.generator(period);
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int row = 0; row < chain.rows.count; row++) {
            double out = moves.joining[row] + moves.serving[row];
            least = Math.min(least, chain.problem.conditioned() ? out : 0);
            most = Math.max(most, out + (chain.balksAreSteps ? moves.balking[row] : 0));
        }
        return (most - least) * chain.problem.length(period);
    }

    private static int busiestPeriod(Chain chain) {
        int busiest = 0;
        for (int period = 1; period < chain.problem.queue.periodCount(); period++) {
            busiest = steps(chain, period) > steps(chain, busiest) ? period : busiest;
        }
        return busiest;
    }

    private static double fastest(double[] rates) {
        return Arrays.stream(rates).max().orElse(0);
    }

    /** The longest queue of the fluid model that has K joins, on the low side. */
    private static double peak(Problem problem) {
        Forecast plain = new Forecast(problem, 1);
        if (!problem.conditioned()) {
            return plain.peak;
        }
        double low = -40;
        double high = 40;
        Forecast tilted = plain;
        for (int round = 0; round < 16; round++) {
            tilted = new Forecast(problem, Math.exp((low + high) / 2));
            if (tilted.joins < problem.joined) {
                low = (low + high) / 2;
            } else {
                high = (low + high) / 2;
            }
        }
        // Where balking depends much on the queue, the condition also bends the service, which this model cannot.
        boolean flat = true;
        for (int period = 0; period < problem.queue.periodCount(); period++) {
            flat &= problem.reach.leastBeta(period, 0) >= problem.reach.mostBeta(period, 0) / 2;
        }
        double ordinary = Math.max(1 - 4 * Math.abs(problem.joined - plain.joins) / (plain.joins + 1), 0);
        return flat ? tilted.peak : Math.max(Math.min(tilted.peak, plain.peak), ordinary * plain.peak);
    }

    private double inflow(int period, double level, double tilt) {
        return tilt * problem.queue.arrivalRate(period) * problem.reach.beta(period, (int) level);
    }

    private double outflow(int period, double level) {
        BalkingQueue queue = problem.queue;
        PhaseType service = queue.service(period).orElse(null);
        int length = (int) level;
        if (service != null) {
            return Math.min(length, queue.servers(period)) / service.mean();
        }
        ServiceMechanism mechanism = queue.mechanism(period);
        double[] total = {0};
        int phases = Math.min(mechanism.phases(length), Limits.PHASES);
        for (int phase = 0; phase < phases; phase++) {
            mechanism.transitions(length, phase, (departures, next, rate) -> total[0] += departures * rate);
        }
        // A faulty mechanism is reported when its generator is built.
        return total[0] > 0 && Double.isFinite(total[0]) ? total[0] / phases : 0;
    }
}
