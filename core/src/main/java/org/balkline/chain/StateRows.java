package org.balkline.chain;

import java.util.Arrays;
import org.balkline.InvalidInputException;
import org.balkline.ServiceMechanism;
import org.balkline.day.Staffed;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;

/** Numbers the states (ℓ, s) in lexicographic order, up to a longest queue. With layers, it repeats them for each k. */
public final class StateRows {
    public final int cap;
    public final int count;

    /** 1, or K + 1 if the rows know k. */
    public final int layers;

    private final ServiceMechanism mechanism;
    private final int[] first;
    private final int[] lengths;

    public StateRows(ServiceMechanism mechanism, int cap, int layers) {
        this.mechanism = mechanism;
        this.cap = cap;
        this.layers = layers;
        first = new int[cap + 2];
        for (int l = 0; l <= cap; l++) {
            int phases = mechanism.phases(l);
            if (phases < 1 || phases > Limits.PHASES) {
                throw new InvalidInputException(
                        "mechanism", "must have 1 to " + Limits.PHASES + " phases, but has " + phases + " at n = " + l);
            }
            first[l + 1] = first[l] + phases;
            if (first[l + 1] > Limits.ROWS) {
                double needed = first[l + 1] + (double) phases * (cap - l);
                Limits.check(
                        "service",
                        "pairs of queue length and service phase",
                        needed,
                        Limits.ROWS,
                        "use fewer service stages (a cv nearer 1), or a joining probability that reaches 0 at a shorter queue");
            }
        }
        lengths = new int[first[cap + 1]];
        count = Math.multiplyExact(lengths.length, layers);
        for (int l = 0; l <= cap; l++) {
            Arrays.fill(lengths, first[l], first[l + 1], l);
        }
    }

    public int inSystem(int row) {
        return lengths[row % lengths.length];
    }

    public int phase(int row) {
        return row % lengths.length - first[inSystem(row)];
    }

    /** The rows in one layer. */
    public int states() {
        return lengths.length;
    }

    /** k, or 0 if the rows do not know it. */
    public int layer(int row) {
        return row / lengths.length;
    }

    /** The number of rows in a layer with a shorter queue than this. */
    public int below(int inSystem) {
        return first[Math.min(inSystem, cap + 1)];
    }

    /** Whether a row means the same state among other rows. */
    public boolean sharesPhasesWith(StateRows other) {
        return !(mechanism instanceof Staffed staff) || staff.sharesPhasesWith(other.mechanism);
    }

    /** The jump of the phases at a change of staff: the probabilities from these rows to others that they do not share. */
    public SparseMatrix handoverTo(StateRows after) {
        SparseMatrix.Builder jump = new SparseMatrix.Builder(count, after.count);
        for (int row = 0; row < count; row++) {
            Progress.checkInterrupt();
            int from = row;
            ((Staffed) mechanism)
                    .handOver(
                            after.mechanism,
                            inSystem(from),
                            phase(from),
                            (phase, chance) -> jump.add(from, after.find(layer(from), inSystem(from), phase), chance));
        }
        return jump.build();
    }

    /** The row of a state, or -1 if there is none. */
    public int find(int counted, int inSystem, int phase) {
        int layer = layers > 1 ? counted : 0;
        boolean exists =
                inSystem >= 0 && inSystem <= cap && phase >= 0 && phase < first[inSystem + 1] - first[inSystem];
        return exists && layer >= 0 && layer < layers ? layer * lengths.length + first[inSystem] + phase : -1;
    }
}
