package org.balkline.dense;

import java.util.ArrayList;
import java.util.List;
import org.balkline.dense.DenseDay.Piece;
import org.balkline.dense.PeriodMatrices.Rates;
import org.balkline.dense.Tallies.Link;
import org.balkline.dense.Tallies.Source;
import org.jblas.DoubleMatrix;

/**
 * The matrix Q̃ of Theorem 6 for one piece of the day and one level of demand, as a list of its distinct blocks. With
 * the probability alone it is Q. It acts on vectors that hold one lane after another.
 */
final class BlockMatrix {
    /**
     * A matrix on the rows, times a factor, from each k to k + {@code counted} in each pair of linked lanes.
     *
     * @param rates a single column stands for a diagonal matrix
     */
    record Block(DoubleMatrix rates, double factor, int counted, List<Link> links) {}

    final Piece piece;
    final Tallies tallies;
    final List<Block> blocks = new ArrayList<>();
    /** By row: minus the diagonal. */
    final DoubleMatrix leaving;

    BlockMatrix(Piece piece, double level, Tallies tallies) {
        this.piece = piece;
        this.tallies = tallies;
        leaving = new DoubleMatrix(piece.matrices().size);
        for (Rates rates : piece.matrices().all) {
            Source source = rates.source();
            double factor = source == Source.JOIN || source == Source.BALK ? level : 1;
            int counted = source == piece.counted() && piece.interval().moves() ? rates.customers() : 0;
            if (!tallies.links(source).isEmpty()) {
                blocks.add(new Block(rates.rates(), factor, counted, tallies.links(source)));
            }
            if (source.isTransition() || (source == Source.BALK && tallies.countsBalks())) {
                leaving.addi(rates.totals().mul(factor));
            }
        }
    }

    /** The place in a vector of row 0 of one lane and k. */
    int start(int lane, int k) {
        return lane * piece.cells() + k * piece.matrices().size;
    }
}
