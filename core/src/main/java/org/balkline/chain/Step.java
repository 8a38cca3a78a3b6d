package org.balkline.chain;

import java.util.Arrays;
import org.balkline.day.Tally;
import org.balkline.day.TransitionKind;
import org.balkline.kernel.Stencil;
import org.balkline.propagation.PoissonSeries;
import org.balkline.propagation.PoissonWeights;
import org.balkline.propagation.SparseMatrix;
import org.balkline.propagation.StepMatrix;
import org.balkline.propagation.Vectors;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * One uniformization step on a range of rows, tilted and scaled: (θI + D₀ + rD₁)/ν. A time Δ is then e^((ν − θ)Δ)
 * times a Poisson(νΔ) number of steps.
 *
 * <p>ν is the least rate for which a step does not raise h in any row. So no term of the series is larger than the
 * one before, and a Poisson tail bounds the relative error however unlikely the paths are. Rows count from {@code lo}.
 *
 * <p>A change of staff is a step too, taken exactly once and in no time. It reads rows numbered for the old staff, and
 * writes rows numbered for the new.
 */
public final class Step {
    public final int lo;
    public final int size;
    /** As in {@link Generator}, without the moves that leave the range. */
    public final int[] first;

    public final int[] firstCounted;
    public final int[] target;
    public final double[] factor;
    public final TransitionKind[] kind;
    public final double[] stay;
    /** λ(1 − β), not divided by ν. */
    public final double[] balking;

    public final double nu;
    /** ν − θ. */
    public final double growth;
    /** How much faster than e^(growth·t) the slowest row of h can shrink. */
    public final double spread;
    /** The same, leaving out the overflow row. Near 0, h keeps its shape and only grows. */
    public final double unrest;
    /** If the last row stands for all longer queues, what turns each other row into its scale. Otherwise empty. */
    public final double[] toOverflow;

    /** Null for a change of staff. */
    private final @Nullable StateRows rows;

    private final int servers;

    /** These are laid out on first use, so only one thread at a time may apply a step. */
    private @Nullable StepMatrix forwardMatrix;

    private @Nullable StepMatrix backwardMatrix;
    private @Nullable StepMatrix countedMatrix;

    /** The step will be used for a time of at most {@code longest}. */
    public Step(Chain chain, int period, double tilt, Scale scale, int lo, int hi, double longest) {
        Generator moves = chain.generator(period);
        this.lo = lo;
        size = hi - lo;
        rows = moves.rows;
        servers = chain.problem.span.servers(period);
        int real = Math.min(hi, moves.rows.count);
        first = new int[size + 1];
        firstCounted = new int[size];
        target = new int[moves.first[real] - moves.first[lo] + 1];
        factor = new double[target.length];
        kind = new TransitionKind[target.length];
        stay = new double[size];
        balking = new double[size];
        toOverflow = new double[hi > real ? size - 1 : 0];
        OverflowRow overflow = hi > real ? chain.overflow(tilt) : null;

        // θ is kept in two parts: a huge arrival rate that all rows share must cancel without rounding.
        double arriving = overflow != null ? overflow.arriving(period) : 0;
        double serving = overflow != null ? overflow.serving(period) : 0;
        for (int row = lo; row < real; row++) {
            double own = moves.joining[row] + (chain.balksAreSteps ? moves.balking[row] : 0);
            if ((own - arriving) + (moves.serving[row] - serving) > 0) {
                arriving = own;
                serving = moves.serving[row];
            }
        }
        int edges = 0;
        for (int row = lo; row < real; row++) {
            stay[row - lo] = Math.max((arriving - moves.joining[row]) + (serving - moves.serving[row]), 0);
            balking[row - lo] = moves.balking[row];
            edges = copy(moves, moves.first[row], moves.firstCounted[row], 1, scale, row, edges);
            firstCounted[row - lo] = edges;
            edges = copy(moves, moves.firstCounted[row], moves.first[row + 1], tilt, scale, row, edges);
            first[row - lo + 1] = edges;
        }
        if (overflow != null) {
            stay[size - 1] = Math.max(arriving - overflow.joining(period) + serving + overflow.gain(period), 0);
            for (int edge = 0; edge < edges; edge++) {
                factor[edge] *= target[edge] == size - 1 ? overflow.entry : 1;
            }
            firstCounted[size - 1] = edges;
            first[size] = edges;
            for (int row = lo; row < real; row++) {
                toOverflow[row - lo] = Scale.times(1, scale.exponent[row] - scale.exponent[real]);
            }
        }

        // The floor keeps ν positive where nothing but balking happens.
        double most = 0x1p-6 / longest;
        double least = Double.POSITIVE_INFINITY;
        double leastReal = least;
        for (int x = 0; x < size; x++) {
            double rise = gather(x, scale.mantissa, lo) / scale.mantissa[lo + x];
            most = Math.max(most, rise);
            least = Math.min(least, rise);
            leastReal = lo + x < real ? least : leastReal;
        }
        nu = most;
        growth = nu - serving - arriving;
        spread = nu - least;
        unrest = nu - leastReal;
        for (int x = 0; x < size; x++) {
            stay[x] /= nu;
        }
        for (int edge = 0; edge < edges; edge++) {
            factor[edge] /= nu;
        }
    }

    /** The step of a change of staff, between two scales. */
    public Step(SparseMatrix jump, Scale before, Scale after, int lo, int hi) {
        this.lo = lo;
        size = hi - lo;
        rows = null;
        servers = 0;
        int real = Math.min(hi, jump.rows);
        first = new int[size + 1];
        firstCounted = new int[size];
        target = new int[jump.first[real] - jump.first[lo] + 1];
        factor = new double[target.length];
        kind = new TransitionKind[target.length];
        Arrays.fill(kind, TransitionKind.PHASE);
        stay = new double[size];
        balking = new double[size];
        toOverflow = new double[0];
        nu = 1;
        growth = 0;
        spread = 0;
        unrest = 0;
        int edges = 0;
        for (int row = lo; row < hi; row++) {
            int end = jump.first[Math.min(row + 1, real)];
            for (int edge = jump.first[Math.min(row, real)]; edge < end; edge++) {
                int next = jump.target[edge];
                if (next >= lo && next < hi) {
                    target[edges] = next - lo;
                    factor[edges++] = Scale.times(jump.value[edge], after.exponent[next] - before.exponent[row]);
                }
            }
            firstCounted[row - lo] = edges;
            first[row - lo + 1] = edges;
        }
    }

    /** The weights of the series for a time, as {@link PoissonWeights} describes. */
    public PoissonWeights weights(double duration, double leftAllowance, double rightAllowance, int extra) {
        return rows == null
                ? PoissonWeights.oneStep()
                : new PoissonWeights(nu * duration, leftAllowance, rightAllowance, extra);
    }

    /** The largest share of its mass that any row keeps. */
    public double mostStay() {
        double most = 0;
        for (double share : stay) {
            most = Math.max(most, share);
        }
        return Math.min(most, 1);
    }

    /** How fast a tally grows in a row, not divided by ν. */
    public double rate(Tally tally, int x) {
        return rows == null ? 0 : tally.rate(balking[x], rows.inSystem(lo + x), servers);
    }

    private int copy(Generator moves, int from, int to, double tilt, Scale scale, int row, int filled) {
        int edges = filled;
        for (int edge = from; edge < to && tilt > 0; edge++) {
            int next = moves.target[edge];
            if (next >= lo && next < lo + size) {
                target[edges] = next - lo;
                kind[edges] = moves.kind[edge];
                factor[edges++] = Scale.times(moves.rate[edge] * tilt, scale.exponent[next] - scale.exponent[row]);
            }
        }
        return edges;
    }

    private double gather(int x, double[] in, int at) {
        double sum = Stencil.TINY + stay[x] * in[at + x];
        for (int edge = first[x]; edge < first[x + 1]; edge++) {
            sum += factor[edge] * in[at + target[edge]];
        }
        return sum;
    }

    /** Steps a row vector. */
    public void forward(double[] in, double[] out) {
        if (forwardMatrix == null) {
            forwardMatrix = new StepMatrix(new SparseMatrix(size, first, target, factor), true);
        }
        forwardMatrix.apply(stay, in, out);
    }

    /** Steps a column vector. A queue past the cap may come back to any row, so it takes the best of them. */
    public void backward(double[] in, double[] out) {
        if (backwardMatrix == null) {
            backwardMatrix = new StepMatrix(new SparseMatrix(size, first, target, factor), false);
        }
        backwardMatrix.apply(stay, in, out);
        double best = out[size - 1];
        for (int x = 0; x < toOverflow.length; x++) {
            double value = out[x] * toOverflow[x];
            if (value > best) {
                best = value;
            }
        }
        out[size - 1] = best;
    }

    /** Adds what the counted transitions alone make of a column vector. */
    public void addCounted(double[] in, double[] out) {
        if (countedMatrix == null) {
            SparseMatrix.Builder counted = new SparseMatrix.Builder(size, size);
            for (int x = 0; x < size; x++) {
                for (int edge = firstCounted[x]; edge < first[x + 1]; edge++) {
                    counted.add(x, target[edge], factor[edge]);
                }
            }
            countedMatrix = new StepMatrix(counted.build(), false);
        }
        countedMatrix.addTo(in, out);
    }

    /** Σ weights[m]·(m steps of start), forward or backward. */
    public double[] series(boolean forward, double[] start, double[] weights, Progress progress) {
        return PoissonSeries.sum(
                (term, next) -> apply(forward, term[0], next[0]),
                new double[][] {start},
                weights,
                (term, m) -> progress.step(m, weights.length, size))[0];
    }

    /**
     * Tabulates, at {@code m·size + x}, what a unit in row x after m steps of the opposite sweep is worth by the end of
     * the series, where it meets {@code end}. That prices anything dropped inside a slab.
     *
     * @param spare reused if it is large enough
     */
    public double[] worth(boolean forward, double[] end, double[] weights, double[] spare) {
        double needed = (double) weights.length * size;
        HeapBudget.require("the guide", 8 * needed);
        Limits.check("service", "values in a table of the guide", needed, 1e9);
        double[] table = spare.length >= needed ? spare : new double[(int) needed];
        double[] later = new double[size];
        double[] now = new double[size];
        for (int m = weights.length - 1; m >= 0; m--) {
            Progress.checkInterrupt();
            Vectors.add(weights[m], end, now);
            System.arraycopy(now, 0, table, m * size, size);
            double[] used = later;
            later = now;
            now = used;
            apply(forward, later, now);
        }
        return table;
    }

    private void apply(boolean forward, double[] in, double[] out) {
        if (forward) {
            forward(in, out);
        } else {
            backward(in, out);
        }
    }
}
