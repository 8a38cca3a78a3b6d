package org.balkline.waits;

import java.util.function.IntPredicate;
import org.balkline.chain.Generator;
import org.balkline.chain.StateRows;
import org.balkline.day.TransitionKind;

/** A generator listed by target, with joins for one arrival per unit of time, so that it serves any arrival rate. */
final class Inflows {
    final StateRows rows;

    /** Row x has its inflows from {@code first[x]} up to {@code first[x + 1]}. */
    final int[] first;

    final int[] source;
    /** The longest transition, in rows. */
    final int farthest;

    private final double[] rate;
    private final boolean[] isJoin;
    private final double[] joining;
    private final double[] leaving;

    /**
     * @param moves built for an arrival rate of 1, or of 0 for no arrivals
     * @param active which queue lengths move at all; the others keep what reaches them
     * @param decay a further rate at which the active rows lose their probability
     */
    Inflows(Generator moves, IntPredicate active, double decay) {
        rows = moves.rows;
        farthest = moves.farthest;
        joining = moves.joining;
        leaving = new double[rows.count];
        first = new int[rows.count + 2];
        for (int edge = 0; edge < moves.size(); edge++) {
            first[moves.target[edge] + 1]++;
        }
        for (int row = 0; row <= rows.count; row++) {
            first[row + 1] += first[row];
        }
        source = new int[moves.size()];
        rate = new double[moves.size()];
        isJoin = new boolean[moves.size()];
        int[] next = first.clone();
        for (int row = 0; row < rows.count; row++) {
            boolean moving = active.test(rows.inSystem(row));
            leaving[row] = moving ? moves.serving[row] + decay : 0;
            for (int edge = moves.first[row]; edge < moves.first[row + 1]; edge++) {
                int place = next[moves.target[edge]]++;
                source[place] = row;
                rate[place] = moving ? moves.rate[edge] : 0;
                isJoin[place] = moves.kind[edge] == TransitionKind.JOIN;
            }
        }
    }

    /** The number of rows with at most this queue length. */
    int rowsThrough(int length) {
        return length < 0 ? 0 : length >= rows.cap ? rows.count : rows.find(0, length + 1, 0);
    }

    /** The total rate out of a row. */
    double outflow(int row, double arrivalRate) {
        return leaving[row] + arrivalRate * joining[row];
    }

    double rate(int inflow, double arrivalRate) {
        return isJoin[inflow] ? arrivalRate * rate[inflow] : rate[inflow];
    }
}
