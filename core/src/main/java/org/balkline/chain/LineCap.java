package org.balkline.chain;

import java.util.List;
import org.balkline.runtime.Progress;

/**
 * The policy for the cap on the line. A first cap comes from a {@link BirthDeathChain} chain. Whoever uses the cap then
 * measures what reaches it, and while that is too much, starts again with a {@link #longer} one.
 */
public final class LineCap {
    private static final double RESCALE = 1e100;

    private LineCap() {}

    /** The next cap to try, up to the longest line there can be. A half more bounds the work of all earlier tries. */
    public static int longer(int cap, int longest) {
        return (int) Math.min(cap + cap / 2L + 1, longest);
    }

    /**
     * A length that the line passes within a time with a probability of at most e^logRisk, or else {@code most}.
     *
     * <p>For a growth g, it builds the steepest V(ℓ) whose mean cannot grow by more than e^g in that time. The line then
     * reaches ℓ with a probability of at most e^g times the mean of V at the start, over V(ℓ). A small g suits a line that
     * settles, and a large one a line that keeps growing, so several are tried.
     *
     * @param regimes the line follows any of these at any time
     * @param start the probability of each length at the start, from {@code shortest}
     */
    public static int rarelyPassed(
            List<BirthDeathChain> regimes, int shortest, double[] start, double time, double logRisk, int most) {
        int cap = most;
        for (double growth = 2; growth < 2 * Math.sqrt(-2 * logRisk * (cap - shortest)) - logRisk; growth *= 4) {
            int found = byGrowth(regimes, shortest, start, growth / time, logRisk - growth, cap);
            if (found == cap && cap < most) {
                break;
            }
            cap = found;
        }
        return cap;
    }

    private static int byGrowth(
            List<BirthDeathChain> regimes, int shortest, double[] start, double rate, double logShare, int most) {
        // The mean of V at the start over V at the next length, and what it must fall to, both rescaled alike.
        double share = 0;
        double logWanted = logShare;
        double wanted = Math.exp(logWanted);
        // V at this length over V at the next.
        double ratio = 1;
        for (int length = shortest; length < most; length++) {
            if (length % 1024 == 0) {
                Progress.checkInterrupt();
            }
            double drop = 1 - ratio;
            ratio = 0;
            for (BirthDeathChain regime : regimes) {
                double up = regime.up().applyAsDouble(length);
                ratio = Math.max(ratio, up / (up + rate + drop * regime.down().applyAsDouble(length)));
            }
            share = ratio * (share + (length - shortest < start.length ? start[length - shortest] : 0));
            if (length - shortest >= start.length - 1) {
                if (share <= wanted) {
                    return length;
                }
                if (share * RESCALE < 1) {
                    share *= RESCALE;
                    logWanted += Math.log(RESCALE);
                    wanted = Math.exp(logWanted);
                }
            }
        }
        return most;
    }
}
