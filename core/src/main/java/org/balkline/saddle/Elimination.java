package org.balkline.saddle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import org.balkline.chain.Step;
import org.jspecify.annotations.Nullable;

/**
 * The plan of a sparse LU factorization of a step's matrix: the order of the pivots, and the entries that each one
 * reads and changes. It takes the row with the least fill next, by Markowitz's rule. A birth–death chain then fills
 * nothing, and a long cycle of stages little. Only entries off the diagonal are listed.
 */
final class Elimination {
    /**
     * One pivot.
     *
     * @param column the entries in its column among the rows still to come, and {@code columnRows} their rows
     * @param across the entries in its row, and {@code acrossColumns} their columns
     * @param changed for each entry of the column and then each of the row, the entry where the two meet, or −1 on the
     *     diagonal
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Pivot(int row, int[] column, int[] columnRows, int[] across, int[] acrossColumns, int[] changed) {}

    /** The entries of one row or column that are not yet eliminated, each with its place along it. */
    private static final class Line {
        int[] places = new int[4];
        int[] entries = new int[4];
        int size;

        int find(int place) {
            for (int i = 0; i < size; i++) {
                if (places[i] == place) {
                    return i;
                }
            }
            return -1;
        }

        void add(int place, int entry) {
            if (size == places.length) {
                places = Arrays.copyOf(places, 2 * size);
                entries = Arrays.copyOf(entries, 2 * size);
            }
            places[size] = place;
            entries[size++] = entry;
        }

        void remove(int place) {
            int i = find(place);
            places[i] = places[--size];
            entries[i] = entries[size];
        }
    }

    /** A row that waits to be a pivot. Ties go to the one that has waited longest. */
    private record Candidate(long fill, int turn, int row) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return fill != other.fill ? Long.compare(fill, other.fill) : Integer.compare(turn, other.turn);
        }
    }

    final List<Pivot> pivots = new ArrayList<>();
    /** The entry that each of the step's transitions adds to. */
    final int[] entryOf;
    /** The entries of the matrix itself, which come before those that the factors fill. */
    final int given;

    private final Step step;
    private final Line[] rows;
    private final Line[] columns;
    private int entries;
    /** The most work that was foreseen on the way. */
    private long needed;

    private Elimination(Step step) {
        this.step = step;
        rows = new Line[step.size];
        columns = new Line[step.size];
        for (int x = 0; x < step.size; x++) {
            rows[x] = new Line();
            columns[x] = new Line();
        }
        entryOf = new int[step.first[step.size]];
        for (int x = 0; x < step.size; x++) {
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                entryOf[edge] = entry(x, step.target[edge]);
            }
        }
        given = entries;
    }

    /** The plan, unless it would change entries more often than this. */
    static @Nullable Elimination of(Step step, double mostWork) {
        Elimination plan = new Elimination(step);
        return plan.order(mostWork) ? plan : null;
    }

    /** Whether {@link #of} would give this very plan. */
    boolean serves(Step other, double mostWork) {
        int edges = entryOf.length;
        return needed <= mostWork
                && Arrays.equals(step.first, other.first)
                && Arrays.equals(step.firstCounted, other.firstCounted)
                && Arrays.equals(step.target, 0, edges, other.target, 0, edges)
                && Arrays.equals(step.kind, 0, edges, other.kind, 0, edges);
    }

    /** With the fill. */
    int entries() {
        return entries;
    }

    private int entry(int row, int column) {
        int known = rows[row].find(column);
        if (known >= 0) {
            return rows[row].entries[known];
        }
        rows[row].add(column, entries);
        columns[column].add(row, entries);
        return entries++;
    }

    private boolean order(double mostWork) {
        PriorityQueue<Candidate> waiting = new PriorityQueue<>();
        boolean[] done = new boolean[rows.length];
        int turn = 0;
        long work = 0;
        for (int x = 0; x < rows.length; x++) {
            waiting.add(new Candidate(fill(x), turn++, x));
        }
        while (pivots.size() < rows.length) {
            Candidate next = waiting.remove();
            if (done[next.row] || next.fill != fill(next.row)) {
                continue;
            }
            // No later pivot is much cheaper than this one, until near the end.
            needed = Math.max(needed, work + next.fill * Math.max((rows.length - pivots.size()) / 2, 1));
            if (needed > mostWork) {
                return false;
            }
            work += next.fill;
            done[next.row] = true;
            Pivot pivot = eliminate(next.row);
            pivots.add(pivot);
            for (int[] neighbours : new int[][] {pivot.columnRows, pivot.acrossColumns}) {
                for (int x : neighbours) {
                    waiting.add(new Candidate(fill(x), turn++, x));
                }
            }
        }
        return true;
    }

    private long fill(int x) {
        return (long) rows[x].size * columns[x].size;
    }

    private Pivot eliminate(int x) {
        int[] below = Arrays.copyOf(columns[x].places, columns[x].size);
        int[] right = Arrays.copyOf(rows[x].places, rows[x].size);
        int[] changed = new int[below.length * right.length];
        for (int column : right) {
            columns[column].remove(x);
        }
        for (int i = 0; i < below.length; i++) {
            rows[below[i]].remove(x);
            for (int j = 0; j < right.length; j++) {
                changed[i * right.length + j] = below[i] == right[j] ? -1 : entry(below[i], right[j]);
            }
        }
        int[] column = Arrays.copyOf(columns[x].entries, below.length);
        return new Pivot(x, column, below, Arrays.copyOf(rows[x].entries, right.length), right, changed);
    }
}
