package org.balkline.chain;

import java.util.ArrayDeque;
import java.util.Arrays;
import org.balkline.InvalidInputException;
import org.balkline.day.CountCondition;
import org.balkline.day.TransitionKind;
import org.balkline.propagation.SparseMatrix;
import org.balkline.runtime.Progress;

/** Decides from the transitions alone whether K can happen, since a tiny probability and 0 look alike in numbers. */
public final class Feasibility {
    private static final int UNREACHED = Integer.MIN_VALUE;

    private Feasibility() {}

    /** This chain or a longer one, on which a count of K is possible. */
    public static Chain ensure(Chain start) {
        Chain chain = start;
        CountCondition condition = chain.problem.condition;
        for (int most = mostCounted(chain); most < condition.count(); most = mostCounted(chain)) {
            if (!chain.overflows()) {
                throw new InvalidInputException(condition.key(), condition.count() + " " + why(condition, most));
            }
            chain = chain.longer();
        }
        return chain;
    }

    /** The rest of a sentence about a count that is above the most that can happen. */
    static String why(CountCondition condition, int most) {
        return "cannot happen: with these arrival rates, servers and joining probabilities, "
                + (most == 0 ? "nobody" : "at most " + most)
                + (condition.counted() == TransitionKind.JOIN ? " can join" : " can be served");
    }

    /** The largest count, up to K, that can happen. Any smaller one can too, since events can always be late. */
    static int mostCounted(Chain chain) {
        return chain.problem.count() == 0
                ? 0
                : Arrays.stream(search(chain, Aim.ANY_ROW)).max().orElseThrow();
    }

    /** 1 in each row that the span can end in with K between its fewest and its most events, and 0 in the others. */
    static double[] endings(Chain chain) {
        int wanted = chain.problem.count();
        int[] most = search(chain, Aim.MOST);
        int[] fewest = search(chain, Aim.FEWEST);
        double[] possible = new double[most.length];
        Arrays.setAll(possible, row -> most[row] >= wanted && fewest[row] >= -wanted ? 1 : 0);
        return possible;
    }

    /** A search for the longest paths. Its scores are counts up to K, or minus the counts for the fewest. */
    private enum Aim {
        /** The most, until one row has K. */
        ANY_ROW,
        MOST,
        FEWEST
    }

    private static int[] search(Chain chain, Aim aim) {
        int wanted = chain.problem.count();
        int[] best = new int[chain.rows(-1).count];
        double[] start = chain.start().mantissa;
        Arrays.setAll(best, row -> row < start.length && start[row] > 0 ? 0 : UNREACHED);
        for (int period = 0; period < chain.problem.span.periodCount(); period++) {
            if (chain.problem.span.handsOver(period)) {
                best = handOver(chain.handover(period), best);
            }
            if (raise(chain.generator(period), best, aim, wanted)) {
                break;
            }
        }
        return best;
    }

    private static int[] handOver(SparseMatrix jump, int[] best) {
        int[] after = new int[jump.columns];
        Arrays.fill(after, UNREACHED);
        for (int row = 0; row < best.length; row++) {
            for (int edge = jump.first[row]; edge < jump.first[row + 1]; edge++) {
                after[jump.target[edge]] = Math.max(after[jump.target[edge]], best[row]);
            }
        }
        return after;
    }

    /** Raises each row's score through one period, and returns whether the search can end. */
    private static boolean raise(Generator moves, int[] best, Aim aim, int wanted) {
        int count = best.length;
        ArrayDeque<Integer> open = new ArrayDeque<>();
        boolean[] isOpen = new boolean[count];
        // More events than rows means a cycle with one in it, which can be run any number of times.
        int endless = Arrays.stream(best).max().orElseThrow() + count;
        for (int row = 0; row < count; row++) {
            isOpen[row] = best[row] != UNREACHED;
            if (isOpen[row]) {
                open.addLast(row);
            }
        }
        while (!open.isEmpty()) {
            Progress.checkInterrupt();
            // Depth first finds a cycle soonest, and breadth first the shortest paths.
            int row = aim == Aim.FEWEST ? open.removeFirst() : open.removeLast();
            isOpen[row] = false;
            for (int edge = moves.first[row]; edge < moves.first[row + 1]; edge++) {
                int to = moves.target[edge];
                int score = best[row] + (edge < moves.firstCounted[row] ? 0 : aim == Aim.FEWEST ? -1 : 1);
                score = aim != Aim.FEWEST && score > endless ? wanted : Math.min(score, wanted);
                if (to < count && score > best[to]) {
                    best[to] = score;
                    if (aim == Aim.ANY_ROW && score >= wanted) {
                        return true;
                    }
                    if (!isOpen[to]) {
                        isOpen[to] = true;
                        open.addLast(to);
                    }
                }
            }
        }
        return false;
    }
}
