package org.balkline.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.chain.Chain;
import org.balkline.chain.Generator;
import org.balkline.chain.PoissonWeights;
import org.balkline.chain.Problem;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.day.CountCondition;
import org.balkline.levels.LevelPrior;
import org.balkline.runtime.Progress;

/**
 * Finds, period by period on the one-dimensional chain, the arrival rate under which the expected joins equal a count.
 * The joins rise with the rate, towards what a queue that is refilled at once admits. Where demand varies between
 * days, there is one state for each level of a sum over them, and the counts are means over all levels.
 */
public final class DemandFitter {
    /** The most probability that may pass the cap in a period. */
    private static final double LEAK = 1e-15;

    private static final double ACCURACY = 1e-13;
    /** The error allowed in the sum over levels. */
    private static final double LEVELS = 1e-10;

    private static final double STEPS = 4096;
    /** Rows times steps in one trial. */
    private static final double TRIAL_UPDATES = 3e9;

    /** A rate this many times the count's would rest on the far tail of the joining rule. */
    private static final double MOST_PER_JOIN = 1e4;

    /** One period at one rate. */
    private static final class Trial {
        final List<double[]> after = new ArrayList<>();
        double joins;
        double leaked;
    }

    /** Sees each term of a series with the expected time spent in it, and returns whether to go on. */
    private interface Visitor {
        boolean visit(double[] term, double time);
    }

    public final double[] rates;
    /** d log(rate) / d log(count). */
    public final double[] sensitivities;

    private final double[] counts;
    private final List<LevelPrior.Node> levels;
    private Chain chain;
    /** For each level, the law of the queue at the start of the period. */
    private List<double[]> states;

    /** The queue must have the {@link #ampleRates}. */
    public DemandFitter(BalkingQueue queue, double[] counts, Progress progress) {
        this.counts = counts;
        Problem problem = Problem.of(queue, CountCondition.NONE);
        chain = new Chain(problem, Chain.capFor(problem, 1), false);
        levels = queue.demandCv() == 0
                ? List.of(new LevelPrior.Node(1, 1))
                : new LevelPrior(queue.demandCv(), Arrays.stream(counts).sum()).nodes(LEVELS);
        states = Collections.nCopies(levels.size(), Arrays.copyOf(Chain.opening(queue), chain.rows(-1).count));
        rates = new double[counts.length];
        sensitivities = new double[counts.length];
        for (int period = 0; period < counts.length; period++) {
            progress.report((double) period / counts.length);
            fit(period);
        }
    }

    /** Rates that only settle which queue lengths can be reached: all that the counts make plausible, and more. */
    public static double[] ampleRates(BalkingQueue queue, double[] counts) {
        double[] ample = new double[counts.length];
        Arrays.setAll(ample, p -> 4 * counts[p] / (queue.periodEnd(p) - (p == 0 ? 0 : queue.periodEnd(p - 1))));
        return ample;
    }

    private void fit(int period) {
        if (chain.problem.span.handsOver(period)) {
            states = states.stream().map(chain.handover(period)::forward).toList();
        }
        double count = counts[period];
        if (count == 0) {
            sensitivities[period] = 1;
            states = trial(period, 0).after;
            return;
        }
        // Nobody joins who does not come, so the rate is at least this.
        double low = count / chain.problem.span.length(period);
        Trial atLow = trial(period, low);
        double high = low;
        Trial atHigh = atLow;
        for (int checked = -1; atHigh.joins < count * (1 - ACCURACY); ) {
            if (checked != chain.cap) {
                checked = chain.cap;
                checkCapacity(period);
            }
            low = high;
            atLow = atHigh;
            high *= Math.max(1.25, Math.min(count / atHigh.joins * count / atHigh.joins, 4));
            if (low * chain.problem.span.length(period) > MOST_PER_JOIN * Math.max(count, 100)) {
                throw cannotInfer(period, "would need over 10,000 arrivals for each one who joins");
            }
            atHigh = trial(period, high);
        }
        // False position, with the Illinois rule against an end that sticks.
        double lowMiss = atLow.joins - count;
        double highMiss = atHigh.joins - count;
        double rate = high;
        Trial best = atHigh;
        for (int side = 0; Math.abs(best.joins - count) > ACCURACY * count && high - low > 1e-15 * high; ) {
            rate = low + (high - low) * Math.max(1e-3, Math.min(lowMiss / (lowMiss - highMiss), 1 - 1e-3));
            best = trial(period, rate);
            if (best.joins < count) {
                low = rate;
                lowMiss = best.joins - count;
                highMiss /= side < 0 ? 2 : 1;
                side = -1;
            } else {
                high = rate;
                highMiss = best.joins - count;
                lowMiss /= side > 0 ? 2 : 1;
                side = 1;
            }
        }
        rates[period] = rate;
        double nudge = 1e-4;
        double rise = trial(period, rate * (1 + nudge)).joins - trial(period, rate * (1 - nudge)).joins;
        sensitivities[period] = Math.max(2 * nudge * count / Math.max(rise, 1e-15 * count), 1);
        states = padded(best.after, period);
    }

    /** Lengthens the chain until nothing to speak of passes its cap. */
    private Trial trial(int period, double rate) {
        Trial trial = run(period, rate);
        while (trial.leaked > LEAK) {
            if (!chain.overflows()) {
                throw cannotInfer(period, "would need a queue longer than " + chain.cap);
            }
            chain = chain.longer();
            states = padded(states, period);
            trial = run(period, rate);
        }
        return trial;
    }

    private List<double[]> padded(List<double[]> laws, int period) {
        return laws.stream()
                .map(law -> Arrays.copyOf(law, chain.rows(period).count))
                .toList();
    }

    private Trial run(int period, double rate) {
        Trial trial = new Trial();
        for (int i = 0; i < levels.size() && trial.leaked <= LEAK; i++) {
            double weight = levels.get(i).weight();
            Generator moves = chain.generator(period, rate * levels.get(i).level());
            double[] atCap = moves.joining.clone();
            Arrays.fill(atCap, 0, chain.rows(period).find(0, chain.cap, 0), 0);
            trial.after.add(cross(period, step(period, moves), states.get(i), (term, time) -> {
                trial.joins += weight * time * dot(term, moves.joining);
                trial.leaked += weight * time * dot(term, atCap);
                return trial.leaked <= LEAK;
            }));
        }
        return trial;
    }

    /** Refuses a count that even an endless supply of customers would not reach. */
    private void checkCapacity(int period) {
        Generator joins = chain.generator(period, 1);
        if (joins.joining[chain.rows(period).count - 1] > 0) {
            // No queue length on this chain turns everyone away.
            return;
        }
        Step service = step(period, chain.generator(period, 0));
        double[] full = new double[chain.rows(period).count];
        for (int i = 0; i < levels.size(); i++) {
            for (int x = 0; x < full.length; x++) {
                full[x] += levels.get(i).weight() * states.get(i)[x];
            }
        }
        double[] capacity = {joins.fill(full)};
        double[] refilled = new double[full.length];
        cross(period, service, full, (term, time) -> {
            joins.fill(term);
            service.forward(term, refilled);
            capacity[0] += time * service.nu * joins.fill(refilled);
            return true;
        });
        if (counts[period] >= capacity[0] * (1 - 1e-9)) {
            throw cannotInfer(
                    period,
                    String.format(Locale.ROOT, "is at or above the %.6g that the servers can admit", capacity[0]));
        }
    }

    private Step step(int period, Generator moves) {
        int size = chain.rows(period).count;
        double length = chain.problem.span.length(period);
        Step step = new Step(chain, period, moves, 1, Scale.ones(size), 0, size, length);
        if (step.nu * length * size > TRIAL_UPDATES) {
            throw cannotInfer(period, "needs rates or queues too large to follow");
        }
        return step;
    }

    /** Returns the state at the period's end, unless the visitor stops it early. */
    private double[] cross(int period, Step step, double[] start, Visitor visitor) {
        double length = chain.problem.span.length(period);
        int pieces = (int) Math.ceil(step.nu * length / STEPS);
        double[] weights = new PoissonWeights(step.nu * length / pieces, 0, 1e-20, 0).weights;
        double[] beyond = new double[weights.length];
        for (int m = weights.length - 2; m >= 0; m--) {
            beyond[m] = beyond[m + 1] + weights[m + 1];
        }
        double[] after = start;
        for (int piece = 0; piece < pieces; piece++) {
            double[] term = after.clone();
            double[] next = new double[term.length];
            double[] sum = new double[term.length];
            for (int m = 0; m < weights.length; m++) {
                Progress.checkInterrupt();
                if (!visitor.visit(term, beyond[m] / step.nu)) {
                    return after;
                }
                for (int x = 0; x < term.length; x++) {
                    sum[x] += weights[m] * term[x];
                }
                step.forward(term, next);
                // Staying put makes up the difference where ν is above θ, so that a step conserves probability.
                for (int x = 0; x < term.length; x++) {
                    term[x] = next[x] + term[x] * step.growth / step.nu;
                }
            }
            after = sum;
        }
        return after;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private InvalidInputException cannotInfer(int period, String why) {
        return new InvalidInputException(
                "joined",
                "demand cannot be inferred in period " + (period + 1) + ": a count of " + counts[period] + " " + why,
                period);
    }
}
