package org.balkline.chain;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.balkline.runtime.Progress;

/**
 * The guide's row for all queues past the cap. If its value is H, then h is at most H·aʲ·w(s) at j past the cap in
 * phase s, for a slope a ≥ 1 and weights w ≥ 1.
 *
 * <p>A slope of 1 suits any mechanism, but lets a long queue avoid joins for ever at no cost. A steeper one makes it
 * pay for not being served, which keeps the cap low when K is below demand. That needs service that is the same at
 * every longer queue and has the same phases all day, as it is once a fixed number of built-in servers are busy.
 * Reneging only gets faster past the cap, which lowers h.
 */
final class OverflowRow {
    private static final int ITERATIONS = 2000;

    final double tilt;
    /** Multiplies a join into this row. */
    final double entry;

    private final Chain chain;
    private final double slope;
    private final double[] weights;
    /** The first row at the cap. */
    private final int top;

    private OverflowRow(Chain chain, double tilt, double slope) {
        this.chain = chain;
        this.tilt = tilt;
        this.slope = slope;
        top = chain.rows(0).find(0, chain.cap, 0);
        weights = Scale.ones(slope > 1 ? chain.rows(0).count - top : 0).mantissa;
        // Any weights give a bound. Power iteration brings them near the best.
        for (int round = 0; round < Math.min(20 * (weights.length - 1), ITERATIONS); round++) {
            Progress.checkInterrupt();
            Generator moves = chain.generator(0);
            double fastest = fastest(moves);
            double[] next = new double[weights.length];
            Arrays.setAll(next, s -> weights[s] * (fastest > 0 ? 2 + serviceGrowth(moves, s) / fastest : 1));
            double largest = Arrays.stream(next).max().orElseThrow();
            Arrays.setAll(weights, s -> Math.max(next[s] / largest, 1e-6));
        }
        entry = slope
                * Arrays.stream(weights).max().orElse(1)
                / Arrays.stream(weights).min().orElse(1);
    }

    /** The bound with the slope under which H grows least. */
    static OverflowRow of(Chain chain, double tilt) {
        Problem problem = chain.problem;
        OverflowRow best = new OverflowRow(chain, tilt, 1);
        boolean allBusy = IntStream.range(0, problem.span.periodCount())
                .allMatch(p -> problem.span.service(p).isPresent()
                        && problem.span.servers(p) < chain.cap
                        && !problem.span.handsOver(p));
        for (int slope = 2; allBusy && tilt < 1 && slope <= 256; slope *= 2) {
            OverflowRow steeper = new OverflowRow(chain, tilt, slope);
            if (steeper.totalGrowth() >= best.totalGrowth()) {
                break;
            }
            best = steeper;
        }
        // Where service only just outruns the joins at the cap, the best slope is little above 1.
        for (double slope = Math.sqrt(2);
                allBusy && tilt < 1 && best.slope <= 2 && slope > 1.02;
                slope = Math.sqrt(slope)) {
            OverflowRow gentler = new OverflowRow(chain, tilt, slope);
            if (gentler.totalGrowth() < best.totalGrowth()) {
                best = gentler;
            } else if (best.slope > 1) {
                break;
            }
        }
        return best;
    }

    /** With {@link #serving}, a total rate that θ must cover. */
    double arriving(int period) {
        return slope > 1 ? mostJoining(period) : joining(period);
    }

    double serving(int period) {
        return slope > 1 ? fastest(chain.generator(period)) : 0;
    }

    /** The join rate that makes these queues weigh most. H grows at gain − joining. */
    double joining(int period) {
        return tilt * slope > 1
                ? mostJoining(period)
                : chain.problem.span.arrivalRate(period) * chain.problem.span.leastBeta(period, chain.cap + 1);
    }

    double gain(int period) {
        Generator moves = chain.generator(period);
        double service = IntStream.range(0, weights.length)
                .mapToDouble(s -> serviceGrowth(moves, s))
                .max()
                .orElse(0);
        return tilt * slope * joining(period) + service;
    }

    /** Allows for H feeding itself through the rows at the cap, where uneven weights overstate a join. */
    private double totalGrowth() {
        double total = 0;
        for (int period = 0; period < chain.problem.span.periodCount(); period++) {
            double feedback = tilt * mostJoining(period) * (entry - slope);
            total += (gain(period) - joining(period) + feedback) * chain.problem.span.length(period);
        }
        return total;
    }

    private double mostJoining(int period) {
        return chain.problem.span.arrivalRate(period) * chain.problem.span.mostBeta(period, chain.cap + 1);
    }

    private double fastest(Generator moves) {
        return Arrays.stream(moves.serving, top, chain.rows(0).count).max().orElseThrow();
    }

    private double serviceGrowth(Generator moves, int phase) {
        double sum = 0;
        for (int edge = moves.first[top + phase]; edge < moves.firstCounted[top + phase]; edge++) {
            int to = moves.target[edge];
            sum += moves.rate[edge] * weights[chain.rows(0).phase(to)] / (to < top ? slope : 1);
        }
        return sum / weights[phase] - moves.serving[top + phase];
    }
}
