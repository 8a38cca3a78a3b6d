package org.balkline.day;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.JoinRule;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/** How long the queue can get in each period, with the joining rule checked at every such length. */
public final class QueueLengths {
    /** Lengths are summarised in groups of this many, so that a long queue needs no whole table of β. */
    public static final int GROUP = 64;

    /** The most values of β that are kept. A group in which β is constant needs none. */
    private static final int MOST_KEPT = 1 << 20;

    private final BalkingQueue queue;
    private final int[] longest;
    private final Scan[] scans;
    private double evaluations;
    private int kept;

    /** No queue is followed past {@code top}. */
    QueueLengths(BalkingQueue queue, int top) {
        this.queue = queue;
        longest = new int[queue.periodCount()];
        scans = new Scan[queue.periodCount()];
        // Not a record, whose first hashCode takes a fresh JVM longer than a small solve.
        Map<Map.Entry<JoinRule, Integer>, Scan> shared = new HashMap<>();
        int length = queue.initialInSystem();
        for (int period = 0; period < longest.length; period++) {
            if (queue.arrivalRate(period) > 0) {
                var key = Map.entry(queue.joinRule(period), queue.servers(period));
                scans[period] = shared.computeIfAbsent(key, unused -> new Scan());
                length = scans[period].extend(period, length, top);
            } else {
                scans[period] = new Scan();
            }
            longest[period] = length;
        }
    }

    int longest(int period) {
        return longest[period];
    }

    /** β, or 0 where no arrival can meet this queue length. */
    double beta(int period, int inSystem) {
        return inSystem > longest[period] || queue.arrivalRate(period) == 0 ? 0 : scans[period].at(period, inSystem);
    }

    /** Whether {@link #beta} never has to ask the user's rule again. */
    boolean isTabulated() {
        return kept <= MOST_KEPT;
    }

    /** At most the smallest β from this length up. */
    double leastBeta(int period, int inSystem) {
        return scans[period].from(scans[period].least, inSystem).min().orElse(0);
    }

    /** At least the largest β from this length up. */
    double mostBeta(int period, int inSystem) {
        return scans[period].from(scans[period].most, inSystem).max().orElse(0);
    }

    private double evaluate(int period, int inSystem) {
        return checkedBeta(queue, period, inSystem, queue.servers(period));
    }

    /** A period's β under some staff, or an error if the rule gives no probability. */
    public static double checkedBeta(BalkingQueue queue, int period, int inSystem, int servers) {
        double beta = queue.joinRule(period).probability(inSystem, servers);
        if (!(beta >= 0 && beta <= 1)) {
            String when = queue.periodCount() > 1 ? " in period " + (period + 1) : "";
            throw new InvalidInputException(
                    "join_probability",
                    "must be between 0 and 1, but is " + beta + " at n = " + inSystem + when,
                    period);
        }
        return beta;
    }

    /** One rule with one number of servers, evaluated from length 0 up to where it stops the queue. */
    private final class Scan {
        private double[] least = {};
        private double[] most = {};
        /** β in each group where it varies, or null. */
        private double[] @Nullable [] values = {};

        private int count;
        private double last = 1;

        int extend(int period, int length, int top) {
            while (count <= length || (last > 0 && count <= top)) {
                int group = count / GROUP;
                if (count % GROUP == 0) {
                    open(group);
                }
                last = evaluate(period, count);
                keep(group, count++ % GROUP);
                least[group] = Math.min(least[group], last);
                most[group] = Math.max(most[group], last);
            }
            return count - 1;
        }

        private void keep(int group, int place) {
            double[] own = values[group];
            if (own == null && place > 0 && last != least[group] && isTabulated()) {
                kept += GROUP;
                own = new double[GROUP];
                Arrays.fill(own, least[group]);
                values[group] = own;
            }
            if (own != null) {
                own[place] = last;
            }
        }

        double at(int period, int inSystem) {
            int group = inSystem / GROUP;
            double[] own = values[group];
            if (own != null) {
                return own[inSystem % GROUP];
            }
            return least[group] == most[group] ? least[group] : evaluate(period, inSystem);
        }

        private void open(int group) {
            Progress.checkInterrupt();
            evaluations += GROUP;
            Limits.check("join_probability", "values of the joining rule", evaluations, Limits.RULE_VALUES);
            if (group == least.length) {
                least = Arrays.copyOf(least, 2 * group + 1);
                most = Arrays.copyOf(most, 2 * group + 1);
                values = Arrays.copyOf(values, 2 * group + 1);
            }
            least[group] = 1;
        }

        DoubleStream from(double[] groups, int inSystem) {
            int end = (count + GROUP - 1) / GROUP;
            return Arrays.stream(groups, Math.min(inSystem / GROUP, end), end);
        }
    }
}
