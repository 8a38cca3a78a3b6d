package org.balkline.chain;

import java.util.Arrays;
import org.balkline.InvalidInputException;
import org.balkline.day.Condition;
import org.balkline.day.TransitionKind;
import org.balkline.runtime.Progress;

/** Decides from the transitions alone whether K can happen, since a tiny probability and 0 look alike in numbers. */
public final class Feasibility {
    private Feasibility() {}

    /** This chain or a longer one, on which a count of K is possible. */
    public static Chain ensure(Chain start) {
        Chain chain = start;
        Condition condition = chain.problem.condition;
        for (int most = mostCounted(chain); most < condition.count(); most = mostCounted(chain)) {
            if (!chain.overflows()) {
                throw new InvalidInputException(condition.key(), condition.count() + " " + why(condition, most));
            }
            chain = chain.longer();
        }
        return chain;
    }

    /** The rest of a sentence about a count that is above the most that can happen. */
    public static String why(Condition condition, int most) {
        return "cannot happen: with these arrival rates, servers and joining probabilities, "
                + (most == 0 ? "nobody" : "at most " + most)
                + (condition.counted() == TransitionKind.JOIN ? " can join" : " can be served");
    }

    /** A longest-path search that stops at K. Any smaller count can happen too, since events can always be late. */
    public static int mostCounted(Chain chain) {
        int wanted = chain.problem.count();
        int[] best = new int[chain.rows(-1).count];
        double[] start = chain.start().mantissa;
        Arrays.setAll(best, row -> row < start.length && start[row] > 0 ? 0 : -1);
        int most = 0;
        for (int period = 0; period < chain.problem.span.periodCount() && most < wanted; period++) {
            if (chain.problem.span.handsOver(period)) {
                best = handOver(chain.handover(period), best);
            }
            most = search(chain.generator(period), best, most, wanted);
        }
        return most;
    }

    private static int[] handOver(Handover jump, int[] best) {
        int[] after = new int[jump.after.count];
        Arrays.fill(after, -1);
        for (int row = 0; row < best.length; row++) {
            for (int edge = jump.first[row]; edge < jump.first[row + 1]; edge++) {
                after[jump.target[edge]] = Math.max(after[jump.target[edge]], best[row]);
            }
        }
        return after;
    }

    /** Raises each row's best count through one period, and returns the largest. */
    private static int search(Generator moves, int[] best, int mostBefore, int wanted) {
        int count = best.length;
        int[] stack = new int[count];
        boolean[] stacked = new boolean[count];
        int most = mostBefore;
        // More events than rows means a cycle with one in it, which can be run any number of times.
        int endless = most + count;
        int height = 0;
        for (int row = 0; row < count; row++) {
            stacked[row] = best[row] >= 0;
            if (stacked[row]) {
                stack[height++] = row;
            }
        }
        while (height > 0 && most < wanted) {
            Progress.checkInterrupt();
            int row = stack[--height];
            stacked[row] = false;
            for (int edge = moves.first[row]; edge < moves.first[row + 1]; edge++) {
                int to = moves.target[edge];
                int events = best[row] + (edge >= moves.firstCounted[row] ? 1 : 0);
                if (to < count && events > best[to]) {
                    best[to] = events;
                    most = events > endless ? wanted : Math.max(most, events);
                    if (!stacked[to]) {
                        stacked[to] = true;
                        stack[height++] = to;
                    }
                }
            }
        }
        return most;
    }
}
