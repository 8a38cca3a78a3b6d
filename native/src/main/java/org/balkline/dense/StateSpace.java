package org.balkline.dense;

import java.util.Arrays;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;

/** The paper's Ω in lexicographic order, less the queue lengths that the joining rules never let anyone reach. */
final class StateSpace {
    /** K, or where the count is cut off without the condition. */
    final int joined;

    /** β by period and queue length, as far as each period can reach. */
    private final double[][] joining;
    /** Where each queue length starts within one k. */
    private final int[] lengthStart;
    /** Where each k starts. */
    private final int[] levelStart;

    private StateSpace(int joined, double[][] joining, int[] lengthStart, int[] levelStart) {
        this.joined = joined;
        this.joining = joining;
        this.lengthStart = lengthStart;
        this.levelStart = levelStart;
    }

    /** Lists the states up to k = {@code joined}, or throws {@code tooLarge} once there are over {@code limit}. */
    static StateSpace of(BalkingQueue queue, int joined, int limit, InvalidInputException tooLarge) {
        if (joined >= limit) {
            throw tooLarge;
        }
        double[][] joining = new double[queue.periodCount()][];
        int longest = 0;
        for (int period = 0; period < joining.length; period++) {
            joining[period] = joiningProbabilities(queue, period, longest, joined);
            longest = joining[period].length - 1;
        }
        int[] lengthStart = new int[longest + 2];
        int[] levelStart = new int[joined + 2];
        for (int k = 0; k <= joined; k++) {
            if (k <= longest) {
                lengthStart[k + 1] =
                        lengthStart[k] + Math.min(queue.mechanism(0).phases(k), limit + 1);
            }
            levelStart[k + 1] = levelStart[k] + lengthStart[Math.min(k, longest) + 1];
            if (levelStart[k + 1] > limit) {
                throw tooLarge;
            }
        }
        return new StateSpace(joined, joining, lengthStart, levelStart);
    }

    private static double[] joiningProbabilities(BalkingQueue queue, int period, int reached, int joined) {
        if (queue.arrivalRate(period) == 0) {
            return new double[reached + 1];
        }
        double[] beta = new double[joined + 1];
        for (int l = 0; ; l++) {
            beta[l] = queue.joinRule(period).probability(l, queue.servers(period));
            if (!(beta[l] >= 0 && beta[l] <= 1)) {
                throw new InvalidInputException(
                        "join_probability", "must be between 0 and 1, but is " + beta[l] + " at n = " + l);
            }
            if (l == joined || (l >= reached && beta[l] == 0)) {
                return Arrays.copyOf(beta, l + 1);
            }
        }
    }

    /** β, or 0 at a queue length that only a later period can reach. */
    double beta(int period, int l) {
        return l < joining[period].length ? joining[period][l] : 0;
    }

    int size() {
        return levelStart[joined + 1];
    }

    /** The longest queue when k have joined. */
    int longest(int k) {
        return Math.min(k, lengthStart.length - 2);
    }

    int phases(int l) {
        return lengthStart[l + 1] - lengthStart[l];
    }

    int lengthStart(int l) {
        return lengthStart[l];
    }

    int levelStart(int k) {
        return levelStart[k];
    }

    int levelSize(int k) {
        return levelStart[k + 1] - levelStart[k];
    }

    boolean contains(int k, int l, int s) {
        return k >= 0 && k <= joined && l >= 0 && l <= longest(k) && s >= 0 && s < phases(l);
    }

    int index(int k, int l, int s) {
        return levelStart[k] + lengthStart[l] + s;
    }
}
