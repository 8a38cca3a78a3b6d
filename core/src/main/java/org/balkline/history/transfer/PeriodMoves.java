package org.balkline.history.transfer;

import java.util.Arrays;
import org.balkline.ServiceMechanism;
import org.balkline.chain.Generator;
import org.balkline.chain.SparseMatrix;
import org.balkline.chain.StateRows;
import org.balkline.day.Tally;
import org.balkline.day.TransitionKind;
import org.jspecify.annotations.Nullable;

/**
 * A period's transitions at any arrival rate. A customer who finds the queue at its cap is turned away. That keeps the
 * servers busy and the losses nearly right, because most who joined so long a line would have left it.
 */
final class PeriodMoves {
    record Move(int from, int to, double rate, boolean byArrival, boolean counted, boolean lost) {
        double rateAt(double arrivalRate) {
            return byArrival ? rate * arrivalRate : rate;
        }
    }

    final StateRows rows;
    final Move[] moves;

    /** For each row, the share of arrivals who are lost at once. */
    final double[] balking;

    /** The longest move, in rows. */
    final int farthest;

    /** Whether anyone balks or reneges below the cap. */
    final boolean loses;

    /** {@code beta} has an entry for each queue length up to the cap. */
    PeriodMoves(ServiceMechanism mechanism, double[] beta, TransitionKind counted) {
        rows = new StateRows(mechanism, beta.length - 1, 1);
        Generator generator = new Generator(rows, mechanism, 1, beta, counted);
        balking = generator.balking.clone();
        farthest = generator.farthest;
        loses = Arrays.stream(balking).anyMatch(share -> share > 0)
                || Arrays.stream(generator.kind, 0, generator.size()).anyMatch(Tally.LOST::marks);
        Move[] all = new Move[generator.size()];
        int size = 0;
        for (int row = 0; row < rows.count; row++) {
            for (int edge = generator.first[row]; edge < generator.first[row + 1]; edge++) {
                TransitionKind kind = generator.kind[edge];
                if (generator.target[edge] < rows.count) {
                    all[size++] = new Move(
                            row,
                            generator.target[edge],
                            generator.rate[edge],
                            kind == TransitionKind.JOIN,
                            kind == counted,
                            Tally.LOST.marks(kind));
                } else if (loses) {
                    balking[row] += generator.rate[edge];
                }
            }
        }
        moves = Arrays.copyOf(all, size);
    }

    /** The total rate of the moves out of each row. */
    double[] leaving(double arrivalRate) {
        double[] leaving = new double[rows.count];
        for (Move move : moves) {
            leaving[move.from()] += move.rateAt(arrivalRate);
        }
        return leaving;
    }

    /** The jump of the phases as the next period starts, or null if they mean the same. */
    @Nullable
    SparseMatrix handoverTo(PeriodMoves next) {
        return rows.sharesPhasesWith(next.rows) ? null : rows.handoverTo(next.rows);
    }
}
