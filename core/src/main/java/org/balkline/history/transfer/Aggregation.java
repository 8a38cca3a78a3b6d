package org.balkline.history.transfer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.chain.Chain;
import org.balkline.chain.StateRows;
import org.balkline.propagation.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The states in which one interval passes the queue to the next. For a small queue they are the chain's own rows.
 * Otherwise they are a few queue lengths, the anchors. A length between two anchors is shared between them so that its
 * mean is kept, and the stages of the services are drawn afresh. Inside an interval the chain is always the full one.
 */
public final class Aggregation {
    /** Up to this many rows, nothing is merged. */
    private static final int MOST_ROWS = 32;

    private static final int FEW_ANCHORS = 24;

    /** Gaps between anchors, in units of √ℓ. The widest adds a third to the variance of a Poisson number ℓ. */
    private static final double[] GAPS = {0, 0.5, 0.75, 1, 1.4};

    /** Empty if the states are the rows. */
    private final int[] anchors;

    Aggregation(int cap, int mostRows) {
        int[] chosen = {};
        for (int i = 0; mostRows > MOST_ROWS && i < GAPS.length && (i == 0 || chosen.length > FEW_ANCHORS); i++) {
            double gap = GAPS[i];
            chosen = IntStream.concat(
                            IntStream.iterate(0, l -> l < cap, l -> l + Math.max(1, (int) (gap * Math.sqrt(l)))),
                            IntStream.of(cap))
                    .toArray();
        }
        anchors = chosen;
    }

    /** Whether the stages of the services are forgotten between intervals. */
    public boolean forgetsStages() {
        return anchors.length > 0;
    }

    int states(CappedPeriod period) {
        return anchors.length > 0 ? anchors.length : period.rows.count;
    }

    /** From the states to the rows of an interval's first period, where the rows have about this law. */
    SparseMatrix entry(StateRows rows, double[] typical) {
        if (anchors.length == 0) {
            return SparseMatrix.identity(rows.count);
        }
        SparseMatrix.Builder entry = new SparseMatrix.Builder(anchors.length, rows.count);
        for (int state = 0; state < anchors.length; state++) {
            int from = rows.below(anchors[state]);
            int to = rows.below(anchors[state] + 1);
            double total = Arrays.stream(typical, from, to).sum();
            for (int row = from; row < to; row++) {
                entry.add(state, row, total > 0 ? typical[row] / total : 1.0 / (to - from));
            }
        }
        return entry.build();
    }

    /** From a period's rows to the states. */
    SparseMatrix exit(CappedPeriod period) {
        StateRows rows = period.rows;
        if (anchors.length == 0) {
            return SparseMatrix.identity(rows.count);
        }
        SparseMatrix.Builder exit = new SparseMatrix.Builder(rows.count, anchors.length);
        for (int row = 0, above = 0; row < rows.count; row++) {
            while (anchors[above] < rows.inSystem(row)) {
                above++;
            }
            double lower = 0;
            if (anchors[above] > rows.inSystem(row)) {
                lower = (double) (anchors[above] - rows.inSystem(row)) / (anchors[above] - anchors[above - 1]);
                exit.add(row, above - 1, lower);
            }
            exit.add(row, above, 1 - lower);
        }
        return exit.build();
    }

    /** From the states at one interval's end to those at the next one's start, or null if they are the same. */
    public @Nullable SparseMatrix between(IntervalModel ending, IntervalModel starting) {
        return anchors.length > 0 ? null : ending.last().handoverTo(starting.first());
    }

    /** The law of the state as a day opens. */
    public double[] opening(BalkingQueue queue, IntervalModel first) {
        return exit(first.first()).forward(Chain.opening(queue));
    }

    /** The first of the states at an interval's end in which the queue is at its cap. */
    public int firstAtCap(IntervalModel model) {
        StateRows rows = model.last().rows;
        return anchors.length > 0 ? anchors.length - 1 : rows.find(0, rows.cap, 0);
    }
}
