package org.balkline.plan.shifts;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.ojalgo.function.multiary.MultiaryFunction;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.optimisation.integer.ModelStrategy;
import org.ojalgo.optimisation.integer.NodeKey;
import org.ojalgo.structure.Access1D;
import org.ojalgo.type.context.NumberContext;

/**
 * One run of ojAlgo's branch and bound, depth first on one thread, that stops after a number of nodes. So every machine
 * finds the same plan, which a limit in seconds would not give. ojAlgo's own limit on iterations will not do, because it
 * also cuts short the simplex method within a node.
 */
final class LimitedSearch {
    /** With a solution in hand, and without one. */
    private static final int ENOUGH_NODES = 200;

    private static final int MOST_NODES = 5000;
    /** A node must promise a gain in the first six digits. */
    private static final NumberContext GAP = NumberContext.of(6, 5);

    /** If its state is feasible, it has the best solution found. */
    final Optimisation.Result result;

    private int nodes;
    private boolean cutShort;

    @SuppressWarnings("unchecked") // ojAlgo takes its orders of nodes as generic varargs.
    LimitedSearch(ExpressionsBasedModel model) {
        model.options.integer(IntegerStrategy.DEFAULT
                .withParallelism(() -> 1)
                .withPriorityDefinitions(NodeKey.LIFO_SEQUENCE)
                .withGapTolerance(GAP)
                .withModelStrategyFactory(Branching::new));
        try {
            result = model.minimise();
        } finally {
            // ojAlgo answers an interrupt with a partial result or an exception of its own.
            requireNoInterrupt();
        }
    }

    /** Whether no solution is better than the result. */
    boolean isProved() {
        return !cutShort && result.getState().isOptimal();
    }

    private static void requireNoInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the plan was interrupted");
        }
    }

    /** Rounds the variable that is nearest to a whole number, and tries the other side later. */
    private final class Branching extends ModelStrategy {
        Branching(ExpressionsBasedModel model, IntegerStrategy strategy) {
            super(model, strategy);
        }

        @Override
        protected boolean isGoodEnough(Optimisation.@Nullable Result best, double relaxed) {
            boolean promising = super.isGoodEnough(best, relaxed);
            cutShort |= promising && nodes++ > (best == null ? MOST_NODES : ENOUGH_NODES);
            return promising && !cutShort;
        }

        @Override
        protected boolean isDirect(NodeKey node, boolean found) {
            return node.displacement < 0.5;
        }

        @Override
        protected double toComparable(int variable, double displacement, boolean found) {
            return 1 - displacement;
        }

        @Override
        protected boolean isCutRatherThanBranch(double displacement, boolean found) {
            return false;
        }

        @Override
        protected ModelStrategy initialise(MultiaryFunction.TwiceDifferentiable<Double> objective, Access1D<?> point) {
            return this;
        }

        @Override
        protected void markInfeasible(NodeKey node, boolean found) {}

        @Override
        protected void markInteger(NodeKey node, Optimisation.Result solution) {}
    }
}
