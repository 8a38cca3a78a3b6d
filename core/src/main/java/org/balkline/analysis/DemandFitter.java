package org.balkline.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.chain.PeriodChain;
import org.balkline.chain.QueueFlow;
import org.balkline.chain.Saturation;
import org.balkline.chain.StateVector;
import org.balkline.levels.LevelPrior;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/**
 * Finds, period by period on the one-dimensional chain, the arrival rate under which the expected joins equal a count.
 * The joins rise with the rate, towards what a queue that is refilled at once admits. Where demand varies between
 * days, there is one state for each level of a sum over them, and the counts are means over all levels.
 */
public final class DemandFitter {
    /** Of the joins, and of the state that a period leaves. */
    private static final double ACCURACY = 1e-13;

    /** The error allowed in the sum over levels. */
    private static final double LEVELS = 1e-10;

    /** The products in one trial at one level. */
    private static final double TRIAL_WORK = 3e9;

    /** A rate this many times the count's would rest on the far tail of the joining rule. */
    private static final double MOST_PER_JOIN = 1e4;

    /** One period at one rate. */
    private record Trial(List<StateVector> after, double joins) {}

    public final double[] rates;
    /** d log(rate) / d log(count). */
    public final double[] sensitivities;

    private final double[] counts;
    private final List<LevelPrior.Node> levels;
    private final BalkingQueue queue;
    private PeriodChain chain;

    /** For each level, the law of the queue at the start of the period. */
    private List<StateVector> states;

    /** The queue's own arrival rates are ignored. */
    public DemandFitter(BalkingQueue queue, double[] counts, Progress progress) {
        this.queue = queue;
        this.counts = counts;
        double joins = Arrays.stream(counts).sum();
        Limits.check("joined", "joins", joins, Limits.ARRIVALS);
        levels = queue.demandCv() == 0
                ? List.of(new LevelPrior.Node(1, 1))
                : new LevelPrior(queue.demandCv(), joins).nodes(LEVELS);
        chain = new PeriodChain(queue, 0, queue.servers(0));
        states = Collections.nCopies(levels.size(), chain.opening());
        rates = new double[counts.length];
        sensitivities = new double[counts.length];
        for (int period = 0; period < counts.length; period++) {
            progress.report((double) period / counts.length);
            PeriodChain ending = chain;
            chain = new PeriodChain(queue, period, queue.servers(period));
            states = states.stream().map(state -> ending.handOver(state, chain)).toList();
            fit(period);
        }
    }

    private double length(int period) {
        return queue.periodEnd(period) - (period == 0 ? 0 : queue.periodEnd(period - 1));
    }

    private void fit(int period) {
        double count = counts[period];
        if (count == 0) {
            sensitivities[period] = 1;
            states = trial(period, 0).after;
            return;
        }
        // Nobody joins who does not come, so the rate is at least this.
        double low = count / length(period);
        Trial atLow = trial(period, low);
        double high = low;
        Trial atHigh = atLow;
        if (atLow.joins < count * (1 - ACCURACY)) {
            checkCapacity(period);
        }
        while (atHigh.joins < count * (1 - ACCURACY)) {
            low = high;
            atLow = atHigh;
            high *= Math.max(1.25, Math.min(count / atHigh.joins * count / atHigh.joins, 4));
            if (low * length(period) > MOST_PER_JOIN * Math.max(count, 100)) {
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
        states = best.after;
    }

    private Trial trial(int period, double rate) {
        List<StateVector> after = new ArrayList<>();
        double joins = 0;
        for (LevelPrior.Node level : levels) {
            double own = rate * level.level();
            double allowance =
                    Math.min(ACCURACY / (4 * levels.size() * level.weight() * Math.max(level.level(), 1)), 1e-3);
            try {
                QueueFlow.Passage passed = QueueFlow.of(chain, own, Progress::checkInterrupt)
                        .limitedTo(TRIAL_WORK)
                        .cross(states.get(after.size()), length(period), allowance);
                after.add(passed.end());
                joins += own == 0
                        ? 0
                        : level.weight()
                                * own
                                * chain.weighted(passed.integral(), chain::joinProbability)
                                        .total();
            } catch (InvalidInputException e) {
                throw e.parameter().equals("horizon")
                        ? cannotInfer(period, "needs rates or queues too large to follow")
                        : e;
            }
        }
        return new Trial(after, joins);
    }

    /** Refuses a count that even an endless supply of customers would not reach. */
    private void checkCapacity(int period) {
        StateVector start = StateVector.sum(states, level -> levels.get(level).weight());
        double capacity = Saturation.admitted(chain, start, length(period), counts[period]);
        if (counts[period] >= capacity * (1 - 1e-9)) {
            throw cannotInfer(
                    period,
                    String.format(
                            Locale.ROOT,
                            "is at or above the %.6g that the servers can admit",
                            Math.rint(capacity * 1e12) / 1e12));
        }
    }

    private InvalidInputException cannotInfer(int period, String why) {
        return new InvalidInputException(
                "joined",
                "demand cannot be inferred in period " + (period + 1) + ": a count of " + counts[period] + " " + why,
                period);
    }
}
