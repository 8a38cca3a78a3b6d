package org.balkline.waits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.balkline.chain.StateVector;

/**
 * Carries many laws through one interval for the price of a few. The interval is linear in its start, and forgets most
 * of it. So it takes the mean of the laws, and then only the main directions in which they differ from that.
 */
final class LowRank {
    /** The interval: it returns the end for a start, with errors that add up to no more than an allowance. */
    @FunctionalInterface
    interface Crossing {
        StateVector end(StateVector start, double allowance);
    }

    /** A later direction is taken to survive the interval at most this many times as well as those before it. */
    private static final double CAUTION = 2;

    private LowRank() {}

    /**
     * The end of each start, where the mean error is about the allowance at most. Directions are chosen by Gram–Schmidt,
     * with the start that has most left over first.
     *
     * @param shares each start's part in the mean error
     */
    static List<StateVector> ends(
            List<StateVector> starts,
            double[] shares,
            StateVector mean,
            StateVector meanEnd,
            Crossing crossing,
            double allowance) {
        List<StateVector> rest = new ArrayList<>(starts);
        rest.replaceAll(start -> start.plus(-1, mean));
        List<StateVector> ends = new ArrayList<>(starts);
        ends.replaceAll(start -> meanEnd);
        double survival = 0;
        for (int round = 0; round < starts.size(); round++) {
            double[] left = new double[shares.length];
            Arrays.setAll(left, i -> shares[i] * rest.get(i).norm());
            if (Arrays.stream(left).sum() * (round == 0 ? 1 : Math.min(CAUTION * survival, 1)) <= allowance) {
                break;
            }
            int most = 0;
            for (int i = 1; i < left.length; i++) {
                most = left[i] > left[most] ? i : most;
            }
            StateVector direction = rest.get(most).times(1 / rest.get(most).norm());
            double square = direction.dot(direction);
            double[] parts = new double[shares.length];
            double used = 0;
            for (int i = 0; i < parts.length; i++) {
                parts[i] = rest.get(i).dot(direction) / square;
                used += shares[i] * Math.abs(parts[i]);
            }
            double error = Math.min(allowance / (2 * used), 1e-2);
            StateVector end = crossing.end(direction, error);
            survival = Math.max(survival, end.norm() + error / 8);
            for (int i = 0; i < parts.length; i++) {
                rest.set(i, rest.get(i).plus(-parts[i], direction));
                ends.set(i, ends.get(i).plus(parts[i], end));
            }
        }
        return ends;
    }
}
