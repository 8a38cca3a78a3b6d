package org.balkline.history.likelihood;

import static org.balkline.history.likelihood.Interpolant.BEFORE;
import static org.balkline.history.likelihood.Interpolant.POINTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.history.transfer.IntervalModel;
import org.balkline.history.transfer.Transfers.Transfer;
import org.balkline.inference.ForwardBackward;
import org.balkline.levels.LevelRule;

/**
 * One interval at one level of the day: from the law of the state at its start to the chance of its count and the law
 * at its end.
 *
 * <p>The chance of a count changes too fast with the rate to interpolate, but its logarithm does not, and neither does
 * the law of the end given the count. So those two are interpolated between the grid's nodes. The average over the
 * interval's level is then a weighted sum over a few nodes, however narrow that level's law is.
 */
final class IntervalStep implements ForwardBackward.Operator {
    /** A state with a smaller chance is dropped. */
    private static final double NEGLIGIBLE = 1e-14;

    /** A smaller chance of the count, on the matrix's own scale, is none. */
    private static final double UNDERFLOW = 1e-260;

    /** How far the logarithm of a chance may rise between two nodes. More is a kink's overshoot. */
    private static final double MOST_BULGE = 2;

    /** What happens at a node's rate: the chance of the count, its inverse, and the end given the count. */
    private static final class Node {
        final Transfer transfer;
        final double logChance;
        final double inverse;
        final double[] end;

        Node(Transfer transfer, double[] start) {
            this.transfer = transfer;
            end = new double[transfer.moments()[0].length / start.length];
            addProduct(1, start, transfer.moments()[0], end);
            double chance = sum(end);
            logChance = transfer.logScale() + Math.log(Math.max(chance, UNDERFLOW));
            inverse = chance > UNDERFLOW ? 1 / chance : 0;
            for (int state = 0; state < end.length; state++) {
                end[state] *= inverse;
            }
        }
    }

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

    final double logChance;

    final double[] end;

    private final double[] start;
    private final LevelRule levels;
    private final NodeRow<Node> nodes;
    private final NodeRow<Interpolant> logChances;
    private final List<Point> points = new ArrayList<>();

    /** The weight of each node from {@link #firstNode}. Some are negative. */
    private final double[] shares;

    private final int firstNode;

    /** {@code guess} is the node of the level to start from. */
    IntervalStep(
            IntervalModel model,
            NodeRow<Transfer> transfers,
            double[] start,
            double logRate,
            LevelRule levels,
            int guess,
            double depth) {
        this.start = start;
        this.levels = levels;
        NodeRow<Node> atNodes = new NodeRow<>(node -> new Node(transfers.get(node), start));
        nodes = atNodes;
        logChances = new NodeRow<>(below -> {
            double[] values = new double[POINTS];
            Arrays.setAll(values, i -> atNodes.get(below - BEFORE + i).logChance);
            return new Interpolant(values, 0);
        });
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
        firstNode = lowest - BEFORE;
        shares = new double[highest - lowest + POINTS];
        for (Point point : points) {
            point.weight /= total;
            Interpolant.spread(point.t, point.weight, shares, point.below - lowest);
        }
        end = new double[nodes.get(firstNode).end.length];
        logChance = peak + Math.log(total * mixEnds());
    }

    @Override
    public double logChance() {
        return logChance;
    }

    @Override
    public double[] end() {
        return end;
    }

    private double visit(IntervalModel model, double logRate, int level) {
        double place = (logRate + levels.logLevel(level)) / model.spacing();
        double onGrid = Math.max(model.lowestNode(), Math.min(model.highestNode(), place));
        Point point = new Point();
        point.level = level;
        point.below = (int) Math.floor(onGrid);
        point.t = onGrid - point.below;
        point.stretch = onGrid == place ? 1 / model.spacing() : 0;
        double most = Math.max(nodes.get(point.below).logChance, nodes.get(point.below + 1).logChance) + MOST_BULGE;
        point.logWeight =
                levels.logWeight(level) + Math.min(logChances.get(point.below).value(point.t), most);
        points.add(point);
        return point.logWeight;
    }

    /** Fills {@link #end}. Returns 1, or 0 if the count cannot happen. */
    private double mixEnds() {
        for (int i = 0; i < shares.length; i++) {
            double[] own = nodes.get(firstNode + i).end;
            for (int state = 0; state < end.length; state++) {
                end[state] += shares[i] * own[state];
            }
        }
        for (int state = 0; state < end.length; state++) {
            end[state] = end[state] > NEGLIGIBLE ? end[state] : 0;
        }
        double total = sum(end);
        for (int state = 0; total > 0 && state < end.length; state++) {
            end[state] /= total;
        }
        return total > 0 ? 1 : 0;
    }

    /** How likely this and the later counts are from each start, given how likely the later ones are from each end. */
    double[] backward(double[] later) {
        double[] earlier = new double[start.length];
        for (int i = 0; i < shares.length; i++) {
            Node node = nodes.get(firstNode + i);
            double[] matrix = node.transfer.moments()[0];
            for (int state = 0; state < start.length; state++) {
                if (start[state] > 0) {
                    earlier[state] += shares[i] * node.inverse * dot(matrix, state * later.length, later);
                }
            }
        }
        for (int state = 0; state < start.length; state++) {
            earlier[state] = Math.max(earlier[state], 0);
        }
        return earlier;
    }

    Slopes slopes(double[] later) {
        NodeRow<Interpolant> futures = between(0, later);
        double total = 0;
        double byRate = 0;
        double byVariance = 0;
        double rateRate = 0;
        double rateVariance = 0;
        double varianceVariance = 0;
        for (Point point : points) {
            Interpolant own = logChances.get(point.below);
            Interpolant future = futures.get(point.below);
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
    double meanLevel(double[] later) {
        NodeRow<Interpolant> futures = between(0, later);
        double total = 0;
        double sum = 0;
        for (Point point : points) {
            double weight = point.weight * futures.get(point.below).value(point.t);
            total += weight;
            sum += weight * Math.exp(levels.logLevel(point.level));
        }
        return sum / total;
    }

    /** With matrices of order 1 only the mean and its derivatives are right. */
    Losses losses(double[] later, Slopes slopes, int order) {
        NodeRow<Interpolant> futures = between(0, later);
        NodeRow<Interpolant> firsts = between(1, later);
        NodeRow<Interpolant> seconds = order > 1 ? between(2, later) : firsts;
        CountMixture law = new CountMixture();
        double total = 0;
        double mean = 0;
        double square = 0;
        double byRate = 0;
        double byVariance = 0;
        for (Point point : points) {
            double future = futures.get(point.below).value(point.t);
            double first = firsts.get(point.below).value(point.t);
            double second = 2 * seconds.get(point.below).value(point.t) + first;
            double slope = logChances.get(point.below).slope(point.t) * first
                    + firsts.get(point.below).slope(point.t);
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
        double[][] after = new double[before.length][end.length];
        for (int i = 0; i < shares.length; i++) {
            Node node = nodes.get(firstNode + i);
            for (int moment = 0; moment < before.length; moment++) {
                for (int own = 0; own <= (adding ? moment : 0); own++) {
                    double[] matrix = node.transfer.moments()[own];
                    addProduct(shares[i] * node.inverse, before[moment - own], matrix, after[moment]);
                }
            }
        }
        for (double[] moment : after) {
            for (int state = 0; state < end.length; state++) {
                moment[state] = end[state] > 0 ? moment[state] : 0;
            }
        }
        return after;
    }

    /** As a function of the rate and given the count: a moment of the losses, times the chance of the later counts. */
    private NodeRow<Interpolant> between(int moment, double[] later) {
        double[] values = new double[shares.length];
        for (int i = 0; i < values.length; i++) {
            Node node = nodes.get(firstNode + i);
            double[] weighted = node.end;
            if (moment > 0) {
                weighted = new double[later.length];
                addProduct(node.inverse, start, node.transfer.moments()[moment], weighted);
            }
            values[i] = dot(weighted, 0, later);
        }
        return new NodeRow<>(below -> new Interpolant(values, below - BEFORE - firstNode));
    }

    /** Most of a fit's time goes here. Four rows at once save three quarters of the stores. */
    private static void addProduct(double factor, double[] vector, double[] matrix, double[] sum) {
        int width = sum.length;
        int row = 0;
        for (; row + 4 <= vector.length; row += 4) {
            double a = factor * vector[row];
            double b = factor * vector[row + 1];
            double c = factor * vector[row + 2];
            double d = factor * vector[row + 3];
            if (a != 0 || b != 0 || c != 0 || d != 0) {
                for (int column = 0, at = row * width; column < width; column++) {
                    sum[column] += (a * matrix[at + column] + b * matrix[at + width + column])
                            + (c * matrix[at + 2 * width + column] + d * matrix[at + 3 * width + column]);
                }
            }
        }
        for (; row < vector.length; row++) {
            double weight = factor * vector[row];
            for (int column = 0; weight != 0 && column < width; column++) {
                sum[column] += weight * matrix[row * width + column];
            }
        }
    }

    static double dot(double[] values, int from, double[] other) {
        double even = 0;
        double odd = 0;
        int i = 0;
        for (; i + 1 < other.length; i += 2) {
            even += values[from + i] * other[i];
            odd += values[from + i + 1] * other[i + 1];
        }
        return even + odd + (i < other.length ? values[from + i] * other[i] : 0);
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
