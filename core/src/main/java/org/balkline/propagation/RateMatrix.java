package org.balkline.propagation;

import java.util.List;

/**
 * The matrix A of x′ = xA, where x is a row vector on the states of a chain.
 *
 * <p>Its diagonal is not stored. Each row sums to minus its rate of decay, and so a method can keep probability exactly
 * however fast the moves are.
 *
 * <p>x may have several <i>lanes</i>, such as the moments of a count. Each lane moves by A, and gains from lower lanes.
 *
 * @param moves the rates between different states
 * @param decay for each state, the rate at which probability vanishes there, which is 0 or more
 * @param feeds what the lanes gain, in rising order of the lane that gains
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RateMatrix(SparseMatrix moves, double[] decay, List<Feed> feeds) {
    /** Lane {@code to} grows at the rate of lane {@code from} times a factor times a matrix. */
    public record Feed(int from, int to, double factor, SparseMatrix rates) {}

    /** A chain that keeps all its probability. */
    public static RateMatrix of(SparseMatrix moves) {
        return of(moves, new double[moves.rows]);
    }

    public static RateMatrix of(SparseMatrix moves, double[] decay) {
        return new RateMatrix(moves, decay, List.of());
    }

    int rows() {
        return moves.rows;
    }

    int lanes() {
        return feeds.isEmpty() ? 1 : feeds.get(feeds.size() - 1).to + 1;
    }

    /** Minus the diagonal. */
    double[] leaving() {
        double[] leaving = moves.rowSums();
        Vectors.add(1, decay, leaving);
        return leaving;
    }

    /** Adds what a lane gains in a time h from the lower lanes, as they are. */
    void feed(double[][] lanes, int lane, double h) {
        for (Feed feed : feeds) {
            if (feed.to == lane) {
                feed.rates.addForward(h * feed.factor, lanes[feed.from], lanes[lane].length / rows(), lanes[lane]);
            }
        }
    }

    /** The entries of all feeds. */
    int feedSize() {
        int size = 0;
        for (Feed feed : feeds) {
            size += feed.rates.size();
        }
        return size;
    }
}
