package org.balkline.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.balkline.dense.BlockMatrix.Block;
import org.balkline.dense.DenseDay.Piece;
import org.balkline.dense.Tallies.Link;
import org.balkline.dense.Tallies.Source;
import org.jblas.DoubleMatrix;
import org.jblas.NativeBlas;

/**
 * Sums the Taylor series of exp(Q̃ + θI) on the vector, block by block, until every single entry has converged. It
 * never forms the whole matrix, so it reaches much further than {@link PadeExponential}. With θ the fastest rate, no
 * term is negative, so even tiny entries keep their relative accuracy.
 */
final class SeriesExponential implements Exponential {
    /** The largest θ times time in one series, which keeps its sum within a double's range. */
    private static final double LONGEST = 200;
    /** Keeps the arithmetic clear of subnormal numbers, which are slow. */
    private static final double FLOOR = 1e-290;

    @Override
    public double operations(BlockMatrix matrix, boolean sameAsLast) {
        Piece piece = matrix.piece;
        double terms = 1.8 * matrix.leaving.max() * piece.length() + 30;
        double products =
                matrix.blocks.stream().filter(block -> block.rates().isSquare()).count();
        double perCell = 60 + 2 * products * piece.matrices().size;
        return (terms + (sameAsLast ? 0 : piece.columns())) * (3e4 + perCell * matrix.tallies.lanes * piece.cells());
    }

    @Override
    public UnaryOperator<double[]> of(BlockMatrix matrix, boolean backward) {
        double theta = matrix.leaving.max();
        List<Block> blocks = new ArrayList<>(matrix.blocks);
        blocks.add(new Block(matrix.leaving.rsub(theta), 1, 0, matrix.tallies.links(Source.PHASE)));
        int parts = 1 + (int) (theta * matrix.piece.length() / LONGEST);
        double time = matrix.piece.length() / parts;
        return start -> {
            double[] sum = start.clone();
            for (int part = 0; part < parts; part++) {
                DenseSweeps.checkInterrupt();
                addSeries(matrix, blocks, backward, time, sum);
                new DoubleMatrix(sum.length, 1, sum).muli(Math.exp(-theta * time));
            }
            return sum;
        };
    }

    private static void addSeries(BlockMatrix matrix, List<Block> blocks, boolean backward, double time, double[] sum) {
        double[] term = sum.clone();
        double[] next = new double[sum.length];
        double[] product = new double[sum.length];
        boolean converged = false;
        for (int m = 1; !converged; m++) {
            for (Block block : blocks) {
                add(matrix, block, backward, term, product, next);
            }
            converged = true;
            double factor = time / m;
            for (int cell = 0; cell < sum.length; cell++) {
                double value = next[cell] * factor;
                term[cell] = value < FLOOR ? 0 : value;
                next[cell] = 0;
                sum[cell] += term[cell];
                converged &= !(term[cell] > 1e-18 * sum[cell]);
            }
        }
    }

    /** Adds one block's share of the product with {@code term} to {@code next}. */
    private static void add(
            BlockMatrix matrix, Block block, boolean backward, double[] term, double[] product, double[] next) {
        int size = block.rates().rows;
        double[] rates = block.rates().data;
        boolean square = block.rates().isSquare();
        if (square) {
            char side = backward ? 'N' : 'T';
            int columns = term.length / size;
            NativeBlas.dgemm(side, 'N', size, columns, size, 1, rates, 0, size, term, 0, size, 0, product, 0, size);
        }
        double factor = block.factor();
        int length = (matrix.piece.columns() - block.counted()) * size;
        for (Link link : block.links()) {
            int early = matrix.start(link.from(), 0);
            int late = matrix.start(link.to(), block.counted());
            int from = backward ? late : early;
            int to = backward ? early : late;
            if (square) {
                for (int cell = 0; cell < length; cell++) {
                    next[to + cell] += factor * product[from + cell];
                }
            } else {
                for (int column = 0; column < length; column += size) {
                    for (int row = 0; row < size; row++) {
                        next[to + column + row] += factor * rates[row] * term[from + column + row];
                    }
                }
            }
        }
    }
}
