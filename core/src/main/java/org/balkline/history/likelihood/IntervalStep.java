package org.balkline.history.likelihood;

import static org.balkline.history.likelihood.Interpolant.BEFORE;
import static org.balkline.history.likelihood.Interpolant.POINTS;

import java.util.ArrayList;
import java.util.List;
import org.balkline.history.transfer.IntervalModel;
import org.balkline.inference.ForwardBackward;
import org.balkline.levels.LevelRule;
import org.balkline.propagation.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One interval at one level of the day: from the law of the state at its start to the chance of its count and the law
 * at its end.
 *
 * <p>The average over the interval's level is a weighted sum over a few {@link RateNodes}, however narrow that level's
 * law is.
 */
final class IntervalStep implements ForwardBackward.Operator {
    /** A state with a smaller chance is lost in the rounding of the others, and is dropped. */
    private static final double NEGLIGIBLE = 1e-14;

    /** How far the logarithm of a chance may rise between two nodes. More is a kink's overshoot. */
    private static final double MOST_BULGE = 2;

    /** A node of the interval's level. It lies at t between the grid's node {@code below} and the next. */
    private static final class Point {
        int level;
        int below;
        double t;

        /** The grid's nodes in a unit of the logarithm of the rate, or 0 off the grid's ends. */
        double stretch;

        double logWeight;
        double weight;
    }

    /**
     * Derivatives of the logarithm of the day's likelihood, through this interval.
     *
     * @param byRate by the logarithm of its rate
     * @param byVariance by the variance of its level
     */
    record Slopes(double byRate, double byVariance, double rateRate, double rateVariance, double varianceVariance) {}

    /** The number lost given all the day's counts, and the derivatives of its mean. */
    record Losses(double mean, double square, double byRate, double byVariance, CountMixture law) {}

    final RateNodes nodes;

    private final LevelRule levels;
    private final List<Point> points = new ArrayList<>();
    private final int firstNode;
    private final int lastNode;
    private final double logChance;

    /** The law of the end. Only a run that passes it on needs it. */
    private double @Nullable [] end;

    /** {@code guess} is the node of the level to start from. */
    IntervalStep(IntervalModel model, RateNodes nodes, double logRate, LevelRule levels, int guess, double depth) {
        this.nodes = nodes;
        this.levels = levels;
        levels.walk(guess, depth, level -> visit(model, logRate, level));

        double peak = Double.NEGATIVE_INFINITY;
        int lowest = Integer.MAX_VALUE;
        int highest = Integer.MIN_VALUE;
        for (Point point : points) {
            peak = Math.max(peak, point.logWeight);
        }
        double least = peak - depth;
        points.removeIf(point -> point.logWeight < least);
        double total = 0;
        for (Point point : points) {
            point.weight = Math.exp(point.logWeight - peak);
            total += point.weight;
            lowest = Math.min(lowest, point.below);
            highest = Math.max(highest, point.below);
        }
        for (Point point : points) {
            point.weight /= total;
        }
        firstNode = lowest - BEFORE;
        lastNode = highest - BEFORE + POINTS - 1;
        logChance = peak + Math.log(total);
    }

    @Override
    public double logChance() {
        return Vectors.sum(end()) > 0 ? logChance : Double.NEGATIVE_INFINITY;
    }

    /** The logarithm of the chance of this count and the later ones, on the scale of {@link RateNodes#later}. */
    double logChanceWithLater() {
        double future = 0;
        for (Point point : points) {
            future += point.weight * nodes.future(0, point.below).value(point.t);
        }
        return logChance + Math.log(Math.max(future, 0));
    }

    private double visit(IntervalModel model, double logRate, int level) {
        double place = (logRate + levels.logLevel(level)) / model.spacing();
        double onGrid = Math.max(model.lowestNode(), Math.min(model.highestNode(), place));
        Point point = new Point();
        point.level = level;
        point.below = (int) Math.floor(onGrid);
        point.t = onGrid - point.below;
        point.stretch = onGrid == place ? 1 / model.spacing() : 0;
        double most = Math.max(nodes.at(point.below).logChance, nodes.at(point.below + 1).logChance) + MOST_BULGE;
        point.logWeight =
                levels.logWeight(level) + Math.min(nodes.logChance(point.below).value(point.t), most);
        points.add(point);
        return point.logWeight;
    }

    /** The weight of the matrices at each node from {@link #firstNode}. Some are negative. */
    private double[] shares() {
        double[] shares = new double[lastNode - firstNode + 1];
        for (Point point : points) {
            Interpolant.spread(point.t, point.weight, shares, point.below - BEFORE - firstNode);
        }
        for (int i = 0; i < shares.length; i++) {
            shares[i] *= nodes.at(firstNode + i).inverse;
        }
        return shares;
    }

    /** A moment's matrix given the count, averaged over the interval's level. */
    private double[] matrix(int moment) {
        double[] shares = shares();
        double[] matrix = new double[nodes.at(firstNode).moments[0].length];
        for (int i = 0; i < shares.length; i++) {
            Vectors.add(shares[i], nodes.at(firstNode + i).moments[moment], matrix);
        }
        return matrix;
    }

    /** It is all 0 if the count cannot happen. */
    @Override
    public double[] end() {
        if (end == null) {
            double[] shares = shares();
            double[] mixed = new double[nodes.at(firstNode).end.length];
            for (int i = 0; i < shares.length; i++) {
                Vectors.add(shares[i], nodes.at(firstNode + i).end, mixed);
            }
            for (int state = 0; state < mixed.length; state++) {
                mixed[state] = mixed[state] > NEGLIGIBLE ? mixed[state] : 0;
            }
            double total = Vectors.sum(mixed);
            end = new double[mixed.length];
            Vectors.add(total > 0 ? 1 / total : 0, mixed, end);
        }
        return end;
    }

    /** How likely this and the later counts are from each start. */
    double[] backward() {
        double[] matrix = matrix(0);
        double[] earlier = new double[nodes.start.length];
        for (int state = 0; state < earlier.length; state++) {
            if (nodes.start[state] > 0) {
                earlier[state] = Math.max(Vectors.dot(matrix, state * nodes.later.length, nodes.later), 0);
            }
        }
        return earlier;
    }

    Slopes slopes() {
        double total = 0;
        double byRate = 0;
        double byVariance = 0;
        double rateRate = 0;
        double rateVariance = 0;
        double varianceVariance = 0;
        for (Point point : points) {
            Interpolant own = nodes.logChance(point.below);
            Interpolant future = nodes.future(0, point.below);
            double value = future.value(point.t);
            double ownSlope = own.slope(point.t);
            double futureSlope = future.slope(point.t);
            double first = (ownSlope * value + futureSlope) * point.stretch;
            double second = (own.bend(point.t) + ownSlope * ownSlope) * value
                    + 2 * ownSlope * futureSlope
                    + future.bend(point.t);
            double prior = levels.slope(point.level);
            total += point.weight * value;
            byRate += point.weight * first;
            byVariance += point.weight * value * prior;
            rateRate += point.weight * second * point.stretch * point.stretch;
            rateVariance += point.weight * first * prior;
            varianceVariance += point.weight * value * (prior * prior + levels.bend(point.level));
        }
        byRate /= total;
        byVariance /= total;
        return new Slopes(
                byRate,
                byVariance,
                rateRate / total - byRate * byRate,
                rateVariance / total - byRate * byVariance,
                varianceVariance / total - byVariance * byVariance);
    }

    /** The mean of the interval's own level, given all the day's counts. */
    double meanLevel() {
        double total = 0;
        double sum = 0;
        for (Point point : points) {
            double weight = point.weight * nodes.future(0, point.below).value(point.t);
            total += weight;
            sum += weight * Math.exp(levels.logLevel(point.level));
        }
        return sum / total;
    }

    /** With matrices of order 1 only the mean and its derivatives are right. */
    Losses losses(Slopes slopes, int order) {
        CountMixture law = new CountMixture();
        double total = 0;
        double mean = 0;
        double square = 0;
        double byRate = 0;
        double byVariance = 0;
        for (Point point : points) {
            double future = nodes.future(0, point.below).value(point.t);
            double first = nodes.future(1, point.below).value(point.t);
            double second = 2 * nodes.future(order, point.below).value(point.t) + first;
            double slope = nodes.logChance(point.below).slope(point.t) * first
                    + nodes.future(1, point.below).slope(point.t);
            total += point.weight * future;
            mean += point.weight * first;
            square += point.weight * second;
            byRate += point.weight * slope * point.stretch;
            byVariance += point.weight * first * levels.slope(point.level);
            if (order > 1 && future > 0) {
                law.add(point.weight * future, first / future, second / future);
            }
        }
        mean /= total;
        return new Losses(
                mean,
                square / total,
                byRate / total - mean * slopes.byRate(),
                byVariance / total - mean * slopes.byVariance(),
                law);
    }

    /**
     * Carries the moments of the day's losses across the interval.
     *
     * @param before the chance of each start, times 1, L and L(L − 1)/2 for the number L lost so far
     * @param adding whether this interval's losses are added
     */
    double[][] carry(double[][] before, boolean adding) {
        double[] end = end();
        double[][] after = new double[before.length][end.length];
        for (int own = 0; own < (adding ? before.length : 1); own++) {
            double[] matrix = matrix(own);
            for (int moment = own; moment < before.length; moment++) {
                Vectors.addProduct(1, before[moment - own], matrix, after[moment]);
            }
        }
        for (double[] moment : after) {
            for (int state = 0; state < end.length; state++) {
                moment[state] = end[state] > 0 ? moment[state] : 0;
            }
        }
        return after;
    }
}
