package org.balkline.kernel;

import java.util.Arrays;

/**
 * The order in which a kernel keeps a tile's rows. A step reads each row's sources, and is quick if they are so near
 * that they stay in the first cache. Rows come by queue length and then by phase, which is best unless there are many
 * more phases than lengths. Then a breadth-first search, as in Cuthill and McKee's method, finds a better order.
 */
public final class RowOrder {
    private static final RowOrder GIVEN = new RowOrder(new int[0]);

    /** Rows this near each other stay in the first cache anyway. */
    private static final int NEAR = 32;

    /** For each row as it was given, its place. Empty if nothing moves. */
    private final int[] place;

    private RowOrder(int[] place) {
        this.place = place;
    }

    /** An order for the terms from 1 up to {@code last}, each of which links two rows. */
    static RowOrder of(int rows, int[] target, int[] source, int last) {
        int reach = GIVEN.reach(target, source, last);
        // A search's front is about twice as long as the grid's other side, which is rows / reach or a little more.
        if (reach <= NEAR || 8L * rows >= (long) reach * reach) {
            return GIVEN;
        }
        int[] first = new int[rows + 1];
        for (int term = 1; term <= last; term++) {
            first[target[term]]++;
            first[source[term]]++;
        }
        for (int row = 0; row < rows; row++) {
            first[row + 1] += first[row];
        }
        int[] neighbours = new int[first[rows]];
        for (int term = 1; term <= last; term++) {
            neighbours[--first[target[term]]] = source[term];
            neighbours[--first[source[term]]] = target[term];
        }
        RowOrder searched = new RowOrder(search(first, neighbours));
        return 2 * searched.reach(target, source, last) < reach ? searched : GIVEN;
    }

    private static int[] search(int[] first, int[] neighbours) {
        int[] place = new int[first.length - 1];
        Arrays.fill(place, -1);
        int[] found = new int[place.length];
        int count = 0;
        int root = 0;
        for (int visited = 0; visited < place.length; visited++) {
            if (visited == count) {
                while (place[root] >= 0) {
                    root++;
                }
                place[root] = count;
                found[count++] = root;
            }
            for (int link = first[found[visited]]; link < first[found[visited] + 1]; link++) {
                if (place[neighbours[link]] < 0) {
                    place[neighbours[link]] = count;
                    found[count++] = neighbours[link];
                }
            }
        }
        return place;
    }

    /** The longest distance between the two rows of a term. */
    int reach(int[] target, int[] source, int last) {
        int reach = 0;
        for (int term = 1; term <= last; term++) {
            reach = Math.max(reach, Math.abs(place(target[term]) - place(source[term])));
        }
        return reach;
    }

    /** Where a row is kept. */
    public int place(int row) {
        return moves() ? place[row] : row;
    }

    /** Whether any row is not where it was given. */
    public boolean moves() {
        return place.length > 0;
    }

    /** Copies a tile of some size into this order, from index {@code at}. */
    public void arrange(double[] given, int size, double[] arranged, int at) {
        int stride = moves() ? size / place.length : size;
        for (int row = 0; row * stride < size; row++) {
            System.arraycopy(given, row * stride, arranged, at + place(row) * stride, stride);
        }
    }

    /** Copies it back. */
    public void restore(double[] given, int size, double[] arranged, int at) {
        int stride = moves() ? size / place.length : size;
        for (int row = 0; row * stride < size; row++) {
            System.arraycopy(arranged, at + place(row) * stride, given, row * stride, stride);
        }
    }
}
