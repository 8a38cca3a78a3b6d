package org.balkline.method;

import java.util.Arrays;
import org.balkline.InvalidInputException;

/** Decides from the transitions alone whether K can happen, since a tiny probability and 0 look alike in numbers. */
final class Feasibility {
    private Feasibility() {}

    /** This chain or a longer one, on which K joins are possible. */
    static Chain ensure(Chain start) {
        Chain chain = start;
        int joined = chain.problem.joined;
        for (int most = mostJoins(chain); most < joined; most = mostJoins(chain)) {
            if (!chain.overflows()) {
                throw new InvalidInputException(
                        "joined",
                        joined + " cannot happen: with these arrival rates, servers and joining probabilities, "
                                + (most == 0 ? "nobody" : "at most " + most) + " can join");
            }
            chain = chain.longer();
        }
        return chain;
    }

    /** A longest-path search that stops at K. Any smaller count can happen too, since arrivals can always stop. */
    private static int mostJoins(Chain chain) {
        int count = chain.rows.count;
        int joined = chain.problem.joined;
        int[] best = new int[count];
        double[] initial = chain.initial();
        Arrays.setAll(best, row -> row < initial.length && initial[row] > 0 ? 0 : -1);
        int[] stack = new int[count];
        boolean[] stacked = new boolean[count];
        int most = 0;
        for (int period = 0; period < chain.problem.queue.periodCount() && most < joined; period++) {
            Generator moves = chain.generator(period);
            // More joins than rows means a cycle with a join in it, which can be run any number of times.
            int endless = most + count;
            int height = 0;
            for (int row = 0; row < count; row++) {
                stacked[row] = best[row] >= 0;
                if (stacked[row]) {
                    stack[height++] = row;
                }
            }
            while (height > 0 && most < joined) {
                Progress.checkInterrupt();
                int row = stack[--height];
                stacked[row] = false;
                for (int edge = moves.first[row]; edge < moves.first[row + 1]; edge++) {
                    int to = moves.target[edge];
                    int joins = best[row] + (edge >= moves.firstJoin[row] ? 1 : 0);
                    if (to < count && joins > best[to]) {
                        best[to] = joins;
                        most = joins > endless ? joined : Math.max(most, joins);
                        if (!stacked[to]) {
                            stacked[to] = true;
                            stack[height++] = to;
                        }
                    }
                }
            }
        }
        return most;
    }
}
