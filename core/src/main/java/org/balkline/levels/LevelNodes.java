package org.balkline.levels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.balkline.engine.Law;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/**
 * Solves at evenly spaced places on a prior's grid, outward from a start until both tails are negligible.
 *
 * @param <T> the result of one solve
 */
public final class LevelNodes<T> {
    /** A level that is expected to weigh {@code lightness} times less than the heaviest, and may be that much rougher. */
    public record Request(double level, double lightness) {}

    /** The work at some levels, which do not depend on each other. */
    @FunctionalInterface
    public interface Work<T> {
        List<T> solve(List<Request> batch);
    }

    /** A node to solve, and about the {@code log} that it will have. */
    private record Wanted(long index, double expected) {}

    /** {@code index} counts steps from the start, and {@code log} is of the density times the likelihood. */
    private record Solved<T>(long index, double level, double log, T value) {}

    private static final int MOST_NODES = 100_000;

    /** The most nodes that one batch adds at an end. It does not depend on the threads, and so neither does the sum. */
    private static final int AHEAD = 4;

    private final LevelPrior prior;
    private final double start;

    private final Work<T> work;
    private final ToDoubleFunction<T> logLikelihood;
    private final List<Solved<T>> solved = new ArrayList<>();
    private double step;
    private double allowedTail;
    private double heaviest = Double.NEGATIVE_INFINITY;

    /** Starts at the logarithm of a level, and leaves out a share of at most {@code tail} on the two sides together. */
    public LevelNodes(
            LevelPrior prior, double start, double step, double tail, Work<T> work, ToDoubleFunction<T> logLikelihood) {
        this.prior = prior;
        this.start = start;
        this.step = prior.cv == 0 ? 1 : step;

        this.work = work;
        this.logLikelihood = logLikelihood;
        Wanted first = new Wanted(0, heaviest);
        solve(prior.cv > 0 ? List.of(new Wanted(1, heaviest), first) : List.of(first));
        cover(tail);
    }

    /** Between neighbours, in the logarithm of the level. */
    public double step() {
        return step;
    }

    /** Halves the step. */
    public void refine() {
        step /= 2;
        solved.replaceAll(node -> new Solved<>(2 * node.index, node.level, node.log, node.value));
        List<Wanted> between = new ArrayList<>();
        for (int i = solved.size() - 1; i > 0; i--) {
            between.add(new Wanted(solved.get(i).index - 1, Math.max(solved.get(i).log, solved.get(i - 1).log)));
        }
        solve(between);
        cover(allowedTail);
    }

    /** Adds nodes at the ends until the tails hold at most this share. */
    public void cover(double tail) {
        allowedTail = tail;
        while (tail() > tail) {
            List<Wanted> batch = new ArrayList<>();
            // High levels take longest, so they start first.
            extend(true, tail / 2 * sum(), batch);
            extend(false, tail / 2 * sum(), batch);
            if (batch.isEmpty()) {
                // Each end is within its half, and only rounding put their sum above the whole.
                return;
            }
            solve(batch);
        }
    }

    /** Wants half of the nodes that a parabola says one end still needs, so that hardly any is solved in vain. */
    private void extend(boolean up, double allowed, List<Wanted> batch) {
        Solved<T> end = end(up, 0);
        double fall = end(up, 1).log - end.log;
        double bend = solved.size() > 2 ? Math.max(fall - (end(up, 2).log - end(up, 1).log), 0) : 0;
        int needed = 0;
        for (double log = end.log; needed < 2 * AHEAD && beyond(log, fall + needed * bend) > allowed; needed++) {
            log -= fall + (needed + 1) * bend;
        }
        for (int ahead = Math.min((needed + 1) / 2, solved.size() - 1); ahead > 0; ahead--) {
            // The weights are nearly log-concave, so a straight line through the last two is on the high side.
            batch.add(new Wanted(end.index + (up ? ahead : -ahead), end.log - ahead * fall));
        }
    }

    private void solve(List<Wanted> batch) {
        Progress.checkInterrupt();
        Limits.check("demand_cv", "or more levels of demand", solved.size() + batch.size(), MOST_NODES);
        List<Request> requests = batch.stream()
                .map(node -> new Request(
                        prior.level(start + node.index * step),
                        node.expected < heaviest ? Math.exp(Math.min(heaviest - node.expected, 400)) : 1))
                .toList();
        List<T> values = work.solve(requests);
        for (int i = 0; i < batch.size(); i++) {
            long index = batch.get(i).index;
            double log = prior.logWeight(start + index * step) + logLikelihood.applyAsDouble(values.get(i));
            heaviest = Math.max(heaviest, log);
            solved.add(new Solved<>(index, requests.get(i).level, log, values.get(i)));
        }
        solved.sort(Comparator.comparingLong(Solved::index));
    }

    private Solved<T> end(boolean up, int inward) {
        return solved.get(up ? solved.size() - 1 - inward : inward);
    }

    /** The weight past one end if it goes on falling as it does there, over the heaviest. */
    private double beyond(boolean up) {
        return beyond(end(up, 0).log, end(up, 1).log - end(up, 0).log);
    }

    private double beyond(double last, double fall) {
        return fall > 0 ? Math.exp(last - heaviest) / Math.expm1(fall) : Double.POSITIVE_INFINITY;
    }

    private double sum() {
        return solved.stream()
                .mapToDouble(node -> Math.exp(node.log - heaviest))
                .sum();
    }

    /** An estimate of the share that lies past the ends. */
    public double tail() {
        return prior.cv == 0 ? 0 : (beyond(true) + beyond(false)) / sum();
    }

    /** The logarithm of the mean likelihood. */
    public double logTotal() {
        return heaviest + Math.log(step * sum());
    }

    /** The law of the level given the likelihood, in rising order. */
    public List<LevelPrior.Node> nodes() {
        double sum = sum();
        return solved.stream()
                .map(node -> new LevelPrior.Node(node.level, Math.exp(node.log - heaviest) / sum))
                .toList();
    }

    public double[] weights() {
        return nodes().stream().mapToDouble(LevelPrior.Node::weight).toArray();
    }

    /** The weights of the rule with twice the step, which uses every other node. They sum to about 1. */
    public double[] coarseWeights() {
        double[] weights = weights();
        Arrays.setAll(weights, i -> solved.get(i).index % 2 == 0 ? 2 * weights[i] : 0);
        return weights;
    }

    public List<T> values() {
        return solved.stream().map(Solved::value).toList();
    }

    /** As {@link LevelPrior#error}. */
    public double error(int power) {
        return prior.error(nodes(), step, power);
    }

    public double meanLevel() {
        return mean(weights(), level -> level);
    }

    public double varLevel() {
        return variance(weights());
    }

    /** The most that other weights move the level's mean, variance or standard deviation, on the scale max(1, value). */
    public double levelChange(double[] otherWeights) {
        double mean = meanLevel();
        double variance = varLevel();
        double other = variance(otherWeights);
        return Math.max(
                Law.apart(mean, mean(otherWeights, level -> level)),
                Math.max(Law.apart(variance, other), Law.apart(Math.sqrt(variance), Math.sqrt(other))));
    }

    private double variance(double[] weights) {
        double mean = mean(weights, level -> level);
        return mean(weights, level -> (level - mean) * (level - mean));
    }

    private double mean(double[] weights, DoubleUnaryOperator ofLevel) {
        double sum = IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * ofLevel.applyAsDouble(solved.get(i).level))
                .sum();
        return sum / Arrays.stream(weights).sum();
    }

    /**
     * The logarithm of the factor by which the likelihood has narrowed the level's law. The level's variation has
     * lowered the probability of the likeliest counts by the same factor.
     */
    public double logNarrowing() {
        return varLevel() > 0 ? Math.min(Math.log(Math.sqrt(varLevel()) / meanLevel() / prior.cv), 0) : 0;
    }
}
