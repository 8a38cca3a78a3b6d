package org.balkline.history.transfer;

import java.util.Arrays;
import org.balkline.ServiceMechanism;
import org.balkline.chain.Generator;
import org.balkline.chain.StateRows;
import org.balkline.day.Tally;
import org.balkline.day.TransitionKind;
import org.balkline.propagation.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A period's chain at any arrival rate. A customer who finds the queue at its cap is turned away. That keeps the
 * servers busy and the losses nearly right, because most who joined so long a line would have left it.
 */
final class CappedPeriod {
    final StateRows rows;

    /** For one arrival in each unit of time. */
    final Generator generator;

    /** Whether anyone balks or reneges below the cap. */
    final boolean loses;

    /** {@code beta} has an entry for each queue length up to the cap. */
    CappedPeriod(ServiceMechanism mechanism, double[] beta, TransitionKind counted) {
        rows = new StateRows(mechanism, beta.length - 1, 1);
        double[] capped = beta.clone();
        capped[rows.cap] = 0;
        generator = new Generator(rows, mechanism, 1, capped, counted);
        loses = Arrays.stream(beta).anyMatch(share -> share < 1)
                || Arrays.stream(generator.kind, 0, generator.size()).anyMatch(Tally.LOST::marks);
    }

    /** The rates at which customers are lost. Where nobody gives up, those turned away would have been served. */
    SparseMatrix losses(double arrivalRate) {
        return generator.losses(loses ? arrivalRate : 0);
    }

    /** The jump of the phases as the next period starts, or null if they mean the same. */
    @Nullable
    SparseMatrix handoverTo(CappedPeriod next) {
        return rows.sharesPhasesWith(next.rows) ? null : rows.handoverTo(next.rows);
    }
}
