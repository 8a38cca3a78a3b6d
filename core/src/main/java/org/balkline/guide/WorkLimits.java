package org.balkline.guide;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.InvalidInputException;
import org.balkline.PhaseType;
import org.balkline.chain.Chain;
import org.balkline.chain.Generator;
import org.balkline.chain.Problem;
import org.balkline.day.DaySpan;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Limits;

/** Refuses a solve that would take too long, and says what to change. The limits that no heap lifts come first. */
public final class WorkLimits {
    /** Listing the transitions of more rows than this takes long enough to check the limits beforehand. */
    private static final int MANY_ROWS = 50_000;

    private WorkLimits() {}

    /** Checks an engine's estimates. */
    public static void checkSweeps(Problem problem, double updates, double bytes) {
        Limits.check(problem.condition.key(), "cell updates", updates, Limits.UPDATES, advice(problem.span));
        HeapBudget.require("the window", bytes);
    }

    static void checkSteps(Chain chain) {
        double early = chain.mostRows > MANY_ROWS ? serviceSteps(chain) : 0;
        if (early <= Limits.STEPS) {
            checkGuideUpdates(chain, Math.min(early, beforeSettling(chain)) * chain.mostRows);
        }
        double steps = chain.steps();
        if (!(steps <= Limits.STEPS)) {
            throw tooFast(chain, steps);
        }
        checkGuideUpdates(chain, Math.min(steps, beforeSettling(chain)) * chain.mostRows);
    }

    /** Roughly the most steps before every period has settled, if the queue wanders freely over the lengths that wait. */
    private static double beforeSettling(Chain chain) {
        DaySpan span = chain.problem.span;
        double steps = 0;
        for (int period = 0; period < span.periodCount(); period++) {
            double busy = Math.min(span.servers(period), chain.cap);
            steps += 1e6 + 1e3 * busy + 20 * (chain.cap - busy) * (chain.cap - busy);
        }
        return steps;
    }

    /** h is kept at every cut. Where it is steady the cuts are far apart, so this is on the low side. */
    static void checkGuideMemory(Chain chain) {
        double cuts =
                Math.min(chain.steps(), beforeSettling(chain)) / Guide.steadySteps(chain) + chain.problem.times.length;
        HeapBudget.require("the guide", chain.problem.conditioned() ? 16 * cuts * chain.mostRows : 0);
    }

    static void checkGuideUpdates(Chain chain, double updates) {
        if (updates <= Limits.GUIDE_UPDATES) {
            return;
        }
        Limits.check(
                chain.problem.condition.key(),
                "updates to follow queues of up to " + chain.cap,
                updates,
                Limits.GUIDE_UPDATES,
                advice(chain.problem.span));
    }

    /** The steps that the count and the built-in servers' fastest stage call for. */
    private static double serviceSteps(Chain chain) {
        DaySpan span = chain.problem.span;
        Map<PhaseType, Double> fastest = new HashMap<>();
        double steps = chain.problem.count();
        for (int period = 0; period < span.periodCount(); period++) {
            double rate = span.service(period)
                    .map(service -> fastest.computeIfAbsent(service, WorkLimits::fastestStage))
                    .orElse(0.0);
            steps += rate * Math.min(span.servers(period), chain.cap) * span.length(period);
        }
        return steps;
    }

    private static double fastestStage(PhaseType service) {
        double[][] rates = service.generator();
        return IntStream.range(0, rates.length)
                .mapToDouble(stage -> -rates[stage][stage])
                .max()
                .orElseThrow();
    }

    private static String advice(DaySpan span) {
        for (int period = 0; period < span.periodCount(); period++) {
            if (span.service(period).map(PhaseType::stages).orElse(1) > 1) {
                return "give the service a cv of 1, which needs one phase at each queue length, or solve a shorter day";
            }
        }
        return "solve a shorter day, or use a joining probability that reaches 0 at a shorter queue";
    }

    private static InvalidInputException tooFast(Chain chain, double steps) {
        int busiest = 0;
        for (int period = 1; period < chain.problem.span.periodCount(); period++) {
            busiest = chain.steps(period) > chain.steps(busiest) ? period : busiest;
        }
        Generator moves = chain.generator(busiest);
        double service = fastest(moves.serving);
        boolean slowArrivals = service >= fastest(moves.joining);
        double rate = slowArrivals ? service : chain.problem.span.arrivalRate(busiest);
        return new InvalidInputException(
                slowArrivals ? "service" : "arrival_rate",
                "a rate of " + Limits.rough(rate) + " is too fast for this horizon: it needs about "
                        + Limits.rough(steps) + " steps, past the limit of " + Limits.rough(Limits.STEPS)
                        + "; check its unit, or solve a shorter day");
    }

    private static double fastest(double[] rates) {
        return Arrays.stream(rates).max().orElse(0);
    }
}
