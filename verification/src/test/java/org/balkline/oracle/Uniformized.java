package org.balkline.oracle;

import java.util.Arrays;
import java.util.List;
import org.balkline.oracle.Chain.Move;

/** Applies one period's matrix exponential by its series, until every single entry has converged. */
final class Uniformized {
    /** Keeps the arithmetic clear of subnormal numbers, which are slow. */
    private static final double FLOOR = 1e-290;

    private final int layers;
    private final int[] from;
    private final int[] to;
    private final double[] rates;
    private final double[] balks;
    /** The generator's diagonal plus θ. */
    private final double[] stay;

    private final double theta;
    private final double fastestJoin;

    /**
     * Layer i holds p⁽ⁱ⁾/i!, or with {@code countBalks} the paths on which exactly i balked. Every join is weighted
     * by {@code joinWeight}.
     */
    Uniformized(Chain chain, int period, boolean backward, int layers, boolean countBalks, double joinWeight) {
        this.layers = layers;
        balks = chain.balkRates(period);
        List<Move> moves = chain.moves(period);
        double[] leave = countBalks ? balks.clone() : new double[balks.length];
        moves.forEach(move -> leave[move.from()] += move.rate());
        theta = Arrays.stream(leave).max().orElseThrow();
        stay = Arrays.stream(leave).map(rate -> theta - rate).toArray();
        List<Move> kept = moves.stream().filter(move -> move.to() >= 0).toList();
        from = kept.stream().mapToInt(backward ? Move::to : Move::from).toArray();
        to = kept.stream().mapToInt(backward ? Move::from : Move::to).toArray();
        rates = kept.stream()
                .mapToDouble(move -> move.rate() * (move.join() ? joinWeight : 1))
                .toArray();
        fastestJoin = chain.queue.arrivalRate(period) * joinWeight;
    }

    /** Advances the vector in place and rescales it, and returns the logarithm of the factor taken out. */
    double advance(double[] vector, double time) {
        int pieces = 1 + (int) ((theta + fastestJoin) * time / 200);
        double logScale = -theta * time;
        for (int piece = 0; piece < pieces; piece++) {
            double[] term = vector.clone();
            boolean converged = false;
            for (int m = 1; !converged; m++) {
                term = multiply(term);
                converged = true;
                double factor = time / pieces / m;
                for (int cell = 0; cell < term.length; cell++) {
                    double value = term[cell] * factor;
                    term[cell] = value < FLOOR ? 0 : value;
                    vector[cell] += term[cell];
                    converged &= term[cell] <= 1e-18 * vector[cell];
                }
            }
            double largest = Arrays.stream(vector).max().orElseThrow();
            Arrays.setAll(vector, cell -> vector[cell] / largest < FLOOR ? 0 : vector[cell] / largest);
            logScale += Math.log(largest);
        }
        return logScale;
    }

    private double[] multiply(double[] vector) {
        int size = stay.length;
        double[] next = new double[vector.length];
        for (int base = 0; base < layers * size; base += size) {
            for (int state = 0; state < size; state++) {
                next[base + state] = stay[state] * vector[base + state]
                        + (base > 0 ? balks[state] * vector[base - size + state] : 0);
            }
            for (int move = 0; move < rates.length; move++) {
                next[base + to[move]] += rates[move] * vector[base + from[move]];
            }
        }
        return next;
    }
}
