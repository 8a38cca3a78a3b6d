package org.balkline.levels;

import java.util.ArrayList;
import java.util.Arrays;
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
    /** The work at one level. */
    @FunctionalInterface
    public interface Work<T> {
        /** The node is expected to weigh {@code lightness} times less than the heaviest, and may be that much rougher. */
        T solve(double level, double lightness);
    }

    /** {@code index} counts steps from the start, and {@code log} is of the density times the likelihood. */
    private record Solved<T>(long index, double level, double log, T value) {}

    private static final int MOST_NODES = 100_000;

    private final LevelPrior prior;
    private final double start;

    private final Work<T> work;
    private final ToDoubleFunction<T> logLikelihood;
    private List<Solved<T>> solved = new ArrayList<>();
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
        solved.add(solve(0, heaviest));
        if (prior.cv > 0) {
            solved.add(solve(1, heaviest));
            cover(tail);
        }
    }

    /** Between neighbours, in the logarithm of the level. */
    public double step() {
        return step;
    }

    /** Halves the step. */
    public void refine() {
        step /= 2;
        List<Solved<T>> coarse = solved;
        solved = new ArrayList<>();
        for (int i = 0; i < coarse.size(); i++) {
            Solved<T> node = coarse.get(i);
            if (i > 0) {
                solved.add(solve(2 * node.index - 1, Math.max(node.log, coarse.get(i - 1).log)));
            }
            solved.add(new Solved<>(2 * node.index, node.level, node.log, node.value));
        }
        cover(allowedTail);
    }

    /** Adds nodes at the ends until the tails hold at most this share. */
    public void cover(double tail) {
        allowedTail = tail;
        while (tail() > tail) {
            boolean up = beyond(true) >= beyond(false);
            Solved<T> end = end(up, 0);
            // The weights are nearly log-concave, so a straight line through the last two is on the high side.
            Solved<T> next = solve(end.index + (up ? 1 : -1), 2 * end.log - end(up, 1).log);
            solved.add(up ? solved.size() : 0, next);
        }
    }

    private Solved<T> solve(long index, double expected) {
        Progress.checkInterrupt();
        Limits.check("demand_cv", "or more levels of demand", solved.size(), MOST_NODES);
        double place = start + index * step;
        double level = prior.level(place);
        T value = work.solve(level, expected < heaviest ? Math.exp(Math.min(heaviest - expected, 400)) : 1);
        double log = prior.logWeight(place) + logLikelihood.applyAsDouble(value);
        heaviest = Math.max(heaviest, log);
        return new Solved<>(index, level, log, value);
    }

    private Solved<T> end(boolean up, int inward) {
        return solved.get(up ? solved.size() - 1 - inward : inward);
    }

    /** The weight past one end if it goes on falling as it does there, over the heaviest. */
    private double beyond(boolean up) {
        double last = end(up, 0).log;
        double fall = end(up, 1).log - last;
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
