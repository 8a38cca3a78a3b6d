package org.balkline.waits;

import java.util.Arrays;
import java.util.Objects;
import org.balkline.chain.PoissonWeights;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Carries probability through time by uniformization, on the rows that hold any to speak of. Each step drops rows at
 * the two ends within a budget, so the cost follows the spread of the queue and not its length.
 */
final class MassFlow {
    /** The uniformization rate θ is chosen afresh after about this many steps, as the queue's length changes. */
    private static final double SLAB_STEPS = 4096;

    /** A slab has at least this fraction of a step, so that θ is never 0. */
    private static final double LEAST_STEPS = 0.01;

    /**
     * @param end the probability afterwards
     * @param integral the time spent in each row
     */
    record Passage(Mass end, Mass integral) {}

    private final Inflows moves;
    private final int limit;
    private final double length;
    private final double theta;
    private final double[] stay;
    private final double[] chance;

    /** One slab of at most this duration, on the queue lengths up to a ceiling. */
    private MassFlow(Inflows moves, int ceiling, double arrivalRate, double duration) {
        this.moves = moves;
        limit = moves.rowsThrough(ceiling);
        double fastest = LEAST_STEPS / duration;
        for (int row = 0; row < limit; row++) {
            fastest = Math.max(fastest, moves.outflow(row, arrivalRate));
        }
        theta = fastest;
        length = theta * duration <= 1.5 * SLAB_STEPS ? duration : SLAB_STEPS / theta;
        stay = new double[limit];
        Arrays.setAll(stay, row -> 1 - moves.outflow(row, arrivalRate) / theta);
        chance = new double[moves.first[limit]];
        Arrays.setAll(chance, inflow -> moves.rate(inflow, arrivalRate) / theta);
    }

    /** The queue over a time, from a distribution. No more than {@code allowance} of probability is dropped. */
    static Passage ofQueue(
            PeriodChain chain, double arrivalRate, Mass start, double duration, double allowance, Runnable checkStop) {
        Mass now = start;
        Mass integral = Mass.NONE;
        int room = start.longest;
        for (double left = duration; left > 0; ) {
            checkStop.run();
            int ceiling = arrivalRate == 0 ? now.longest : chain.ceiling(now.longest, withHeadroom(room));
            Inflows moves = chain.queue(ceiling);
            MassFlow slab = new MassFlow(moves, ceiling, arrivalRate, left);
            Limits.check("horizon", "steps", slab.theta * left, Limits.STEPS);
            boolean open = arrivalRate > 0 && chain.joinProbability(ceiling) > 0;
            Passage passed = slab.cross(now, moves.rowsThrough(open ? ceiling - 1 : ceiling), allowance / duration);
            if (passed == null) {
                room = ceiling + ceiling / 4;
            } else {
                // Nothing is lost but by dropping and rounding, which would add up over millions of steps.
                now = passed.end.times(1 / passed.end.total());
                room = now.longest;
                integral = integral.plus(1, passed.integral);
                left -= slab.length;
            }
        }
        return new Passage(now, integral);
    }

    /** Those ahead of a waiting customer, over a time. What reaches a row with a free server stays there. */
    static Mass ofThoseAhead(PeriodChain chain, Mass start, double duration, double allowance) {
        Mass now = start;
        for (double left = duration; left > 0 && !now.isEmpty() && now.longest >= chain.servers; ) {
            MassFlow slab = new MassFlow(chain.ahead(now.longest), now.longest, 0, left);
            now = Objects.requireNonNull(slab.cross(now, slab.limit, allowance / duration)).end;
            left -= slab.length;
        }
        return now;
    }

    /** Rounded up, so that like queues share their generators. */
    private static int withHeadroom(int length) {
        int wanted = length + length / 8 + 4;
        int grain = Math.max(Integer.highestOneBit(wanted) / 8, 1);
        return (wanted + grain - 1) / grain * grain;
    }

    /** Returns null if probability passes the first {@code safe} rows, from where it could leave the slab's rows. */
    private @Nullable Passage cross(Mass start, int safe, double allowancePerTime) {
        Progress.checkInterrupt();
        double allowance = Math.max(allowancePerTime * length / 4, 1e-200);
        double steps = theta * length;
        double[] weights = new PoissonWeights(steps, allowance, allowance * Math.min(steps, 1), 1).weights;
        double[] later = timesAtTerms(weights);
        double budget = allowance / weights.length;
        // Inflows may come from rows past the limit, which stay 0.
        int size = Math.min(limit + moves.farthest, moves.rows.count);
        double[] term = start.spread(size);
        double[] next = new double[size];
        double[] end = new double[limit];
        double[] integral = new double[limit];
        int low = start.first;
        int high = start.end();
        for (int m = 0; m < weights.length && low < high; m++) {
            if (high > safe) {
                return null;
            }
            add(later[m], term, low, high, integral);
            add(weights[m], term, low, high, end);
            int from = Math.max(low - moves.farthest, 0);
            int to = Math.min(high + moves.farthest, limit);
            step(term, next, from, to);
            Arrays.fill(term, low, high, 0);
            high = dropHigh(next, from, to, budget);
            low = dropLow(next, from, high, budget);
            double[] spare = term;
            term = next;
            next = spare;
        }
        return new Passage(trimmed(end, budget), trimmed(integral, 0));
    }

    /** For each term, the mean time within the slab for which exactly that many steps have been taken. */
    private double[] timesAtTerms(double[] weights) {
        double[] times = new double[weights.length];
        for (int m = weights.length - 2; m >= 0; m--) {
            times[m] = times[m + 1] + weights[m + 1] / theta;
        }
        return times;
    }

    private void step(double[] term, double[] next, int from, int to) {
        int[] first = moves.first;
        int[] source = moves.source;
        int inflow = first[from];
        for (int row = from; row < to; row++) {
            double sum = stay[row] * term[row];
            int last = first[row + 1];
            // Most rows have exactly two inflows, and setting up a loop costs more than they do.
            if (last - inflow == 2) {
                sum = sum + chance[inflow] * term[source[inflow]] + chance[inflow + 1] * term[source[inflow + 1]];
            } else {
                for (; inflow < last; inflow++) {
                    sum += chance[inflow] * term[source[inflow]];
                }
            }
            inflow = last;
            next[row] = sum;
        }
    }

    private static void add(double weight, double[] term, int from, int to, double[] sum) {
        if (weight > 0) {
            for (int row = from; row < to; row++) {
                sum[row] += weight * term[row];
            }
        }
    }

    private Mass trimmed(double[] values, double budget) {
        int high = dropHigh(values, 0, limit, budget);
        int low = dropLow(values, 0, high, budget);
        return low == high
                ? Mass.NONE
                : new Mass(low, Arrays.copyOfRange(values, low, high), moves.rows.inSystem(high - 1));
    }

    /** Clears the last rows while they fit the budget, and returns one past the last that is left. */
    private static int dropHigh(double[] values, int from, int to, double budget) {
        int high = to;
        for (double left = budget; high > from && values[high - 1] <= left; high--) {
            left -= values[high - 1];
            values[high - 1] = 0;
        }
        return high;
    }

    private static int dropLow(double[] values, int from, int to, double budget) {
        int low = from;
        for (double left = budget; low < to && values[low] <= left; low++) {
            left -= values[low];
            values[low] = 0;
        }
        return low;
    }
}
