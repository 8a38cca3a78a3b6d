package org.balkline.propagation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import org.balkline.propagation.RateMatrix.Feed;
import org.jspecify.annotations.Nullable;

/**
 * Uniformization: with θ the fastest rate out of a state, a time t is a Poisson(θt) number of steps I + A/θ. The cost
 * grows with θt. Every term is positive, so small values are as accurate as the tails that are cut allow.
 */
public final class PoissonSeries implements StepMethod {
    /** A longer time is cut into pieces of at most this many steps, to keep the table of weights small. */
    private static final double MOST_STEPS = 1 << 15;

    final double fastest;

    private final RateMatrix matrix;
    private final Runnable checkStop;
    private final double[] stay;
    private final double stepCost;

    /** Laid out on first use: the moves, and then each feed. */
    private final List<StepMatrix> steps = new ArrayList<>();

    private double theta;

    PoissonSeries(RateMatrix matrix, Runnable checkStop) {
        this.matrix = matrix;
        this.checkStop = checkStop;
        double most = 0;
        for (double rate : matrix.leaving()) {
            most = Math.max(most, rate);
        }
        fastest = most;
        stay = new double[matrix.rows()];
        double cost = matrix.lanes() * StepMatrix.cost(matrix.moves());
        for (Feed feed : matrix.feeds()) {
            cost += StepMatrix.cost(feed.rates()) / 2;
        }
        stepCost = cost;
    }

    /**
     * Σ weights[m]·(m steps of start), in each lane.
     *
     * @param step fills its second argument from its first
     * @param eachTerm sees each term and its number, after the sum has
     */
    public static double[][] sum(
            BiConsumer<double[][], double[][]> step,
            double[][] start,
            double[] weights,
            ObjIntConsumer<double[][]> eachTerm) {
        double[][] term = new double[start.length][];
        Arrays.setAll(term, lane -> start[lane].clone());
        double[][] next = new double[start.length][start[0].length];
        double[][] sum = new double[start.length][start[0].length];
        for (int m = 0; m < weights.length; m++) {
            for (int lane = 0; lane < sum.length; lane++) {
                Vectors.add(weights[m], term[lane], sum[lane]);
            }
            eachTerm.accept(term, m);
            step.accept(term, next);
            double[][] used = term;
            term = next;
            next = used;
        }
        return sum;
    }

    @Override
    public double cost(double time, double tolerance) {
        double mean = fastest * time;
        double terms = mean + Math.sqrt(-2 * mean * Math.log(tolerance)) - Math.log(tolerance) / 3;
        return terms * stepCost;
    }

    @Override
    public double[][] advance(
            double[][] start, double time, double tolerance, double @Nullable [] integral, double budget) {
        layOut(time);
        double pieces = Math.ceil(theta * time / MOST_STEPS);
        double mean = theta * time / pieces;
        double tail = tolerance / pieces / 2;
        double[] weights = new PoissonWeights(mean, tail, tail * Math.min(mean, 1), start.length).weights;
        // For each term, the mean time for which exactly that many steps have been taken.
        double[] dwell = new double[weights.length];
        for (int m = weights.length - 2; m >= 0; m--) {
            dwell[m] = dwell[m + 1] + weights[m + 1] / theta;
        }
        double[][] lanes = start;
        for (int piece = 0; piece < pieces; piece++) {
            lanes = sum(this::step, lanes, weights, (term, m) -> {
                if (m % 64 == 0) {
                    checkStop.run();
                }
                if (integral != null) {
                    Vectors.add(dwell[m], term[0], integral);
                }
            });
        }
        return lanes;
    }

    private void layOut(double time) {
        if (!steps.isEmpty() && fastest > 0) {
            return;
        }
        // Where nothing moves, any rate will do.
        steps.clear();
        theta = fastest > 0 ? fastest : 1 / time;
        double[] leaving = matrix.leaving();
        Arrays.setAll(stay, row -> 1 - leaving[row] / theta);
        steps.add(new StepMatrix(matrix.moves().times(1 / theta), true));
        for (Feed feed : matrix.feeds()) {
            steps.add(new StepMatrix(feed.rates().times(feed.factor() / theta), true));
        }
    }

    private void step(double[][] term, double[][] next) {
        for (int lane = 0; lane < term.length; lane++) {
            steps.get(0).apply(stay, term[lane], next[lane]);
        }
        for (int i = 1; i < steps.size(); i++) {
            Feed feed = matrix.feeds().get(i - 1);
            steps.get(i).addTo(term[feed.from()], next[feed.to()]);
        }
    }
}
