package org.balkline.dense;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.balkline.dense.BlockMatrix.Block;
import org.balkline.dense.DenseDay.Piece;
import org.balkline.dense.Tallies.Link;
import org.jblas.DoubleMatrix;
import org.jblas.MatrixFunctions;

/** Writes out the whole matrix on the paper's Ω, and takes jblas's {@code expm} of it. */
final class PadeExponential implements Exponential {
    /** At this order expm needs about 400 MB. */
    private static final int LARGEST = 2_000;
    /**
     * The Padé approximant in {@code expm} is right for up to 26 jumps. Beyond them its tiny entries are wrong, and an
     * unlikely count would rest on those. So each exponential covers a step so short that a few jumps are enough.
     */
    private static final int JUMPS_PER_STEP = 3;

    @Override
    public double operations(BlockMatrix matrix, boolean sameAsLast) {
        Piece piece = matrix.piece;
        double order = matrix.tallies.lanes
                * IntStream.range(0, piece.columns())
                        .mapToDouble(k -> rowsAt(piece, k))
                        .sum();
        return order > LARGEST
                ? Double.POSITIVE_INFINITY
                : order * order * ((sameAsLast ? 0 : 15 * order) + 10.0 * steps(matrix));
    }

    @Override
    public UnaryOperator<double[]> of(BlockMatrix matrix, boolean backward) {
        int[] states = states(matrix);
        int steps = steps(matrix);
        DoubleMatrix exponential = MatrixFunctions.expm(whole(matrix).mul(matrix.piece.length() / steps));
        // The forward vector is a row, which jblas multiplies faster as a column.
        DoubleMatrix step = backward ? exponential : exponential.transpose();
        return cells -> {
            DoubleMatrix vector = new DoubleMatrix(cells).get(states);
            for (int m = 0; m < steps; m++) {
                vector = step.mmul(vector);
            }
            double[] result = new double[cells.length];
            for (int i = 0; i < states.length; i++) {
                result[states[i]] = vector.get(i);
            }
            return result;
        };
    }

    /** The places in a vector of the states in Ω, lane after lane and in the paper's order. */
    static int[] states(BlockMatrix matrix) {
        Piece piece = matrix.piece;
        return IntStream.range(0, matrix.tallies.lanes * piece.columns())
                .flatMap(column -> IntStream.range(0, rowsAt(piece, column % piece.columns()))
                        .map(row -> column * piece.matrices().size + row))
                .toArray();
    }

    /** Q̃ on those states. */
    static DoubleMatrix whole(BlockMatrix matrix) {
        int[] states = states(matrix);
        int size = matrix.piece.matrices().size;
        DoubleMatrix whole = DoubleMatrix.diag(matrix.leaving
                .get(Arrays.stream(states).map(state -> state % size).toArray())
                .neg());
        for (Block block : matrix.blocks) {
            for (Link link : block.links()) {
                for (int k = 0; k + block.counted() < matrix.piece.columns(); k++) {
                    int from = Arrays.binarySearch(states, matrix.start(link.from(), k));
                    int to = Arrays.binarySearch(states, matrix.start(link.to(), k + block.counted()));
                    place(whole, from, to, block, rowsAt(matrix.piece, k), rowsAt(matrix.piece, k + block.counted()));
                }
            }
        }
        return whole;
    }

    private static void place(DoubleMatrix whole, int top, int left, Block block, int rows, int columns) {
        DoubleMatrix rates = block.rates().isSquare() ? block.rates() : DoubleMatrix.diag(block.rates());
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                whole.put(top + i, left + j, whole.get(top + i, left + j) + block.factor() * rates.get(i, j));
            }
        }
    }

    private static int rowsAt(Piece piece, int k) {
        return piece.matrices().row(piece.longest(k) + 1, 0);
    }

    /** Each customer needs a jump to join and one for each phase, and each lane may need a jump more. */
    private static int steps(BlockMatrix matrix) {
        PeriodMatrices rows = matrix.piece.matrices();
        int phases =
                IntStream.rangeClosed(0, rows.longest).map(rows::phases).max().orElseThrow();
        int customers = matrix.piece.interval().most() + matrix.piece.longest(0);
        return 1 + (customers * (phases + 1) + matrix.tallies.lanes) / JUMPS_PER_STEP;
    }
}
