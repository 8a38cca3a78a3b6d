package org.balkline.engine;

import org.balkline.Engine;
import org.balkline.guide.SlabPlan;
import org.balkline.runtime.Progress;

/**
 * A way to follow the count k across a plan's slabs. Allowances and losses are masses in the guide's units. A loss of
 * δ times the mass with a count of K must move no value by more than δ times its range, whatever the error's sign.
 */
public interface WindowEngine {
    /** Thrown by either sweep when the engine finds that it cannot keep its bound. The next cheapest then runs. */
    final class Declined extends RuntimeException {
        private static final long serialVersionUID = 1L;

        /** The reason completes the sentence "This engine cannot solve this, because". */
        public Declined(String reason) {
            super(reason, null, false, false);
        }
    }

    /**
     * What a forward sweep adds to the error.
     *
     * @param mass dropped beyond {@link Backward#lost}
     * @param estimated the error that is only estimated, such as what cancelling sums add to the usual rounding, on the scale max(1, value)
     */
    record Loss(double mass, double estimated) {}

    /** q, ready for forward sweeps. */
    interface Backward {
        /** The mass that the backward sweep dropped. */
        double lost();

        /** The steps that it took with the plan's rounded coefficients. */
        default double seriesSteps(SlabPlan plan) {
            return plan.steps;
        }

        /** q at the start for k = 0, on the scale of the guide's start, from row 0. Rows past its end hold 0. */
        double[] atStart();

        /** Reads the law at each time up to the one with index {@code lastOutput}, and drops at most the allowance. */
        Loss sweepForward(Lanes lanes, double allowance, int lastOutput, LawReader reader, Progress progress);

        /** Whether {@link #sweepForward} may be called again, with other lanes. */
        boolean servesAgain();
    }

    Engine name();

    /** Whether it is the cheapest wherever it does not decline, so that the engines after it need not be priced. */
    default boolean goesFirst() {
        return false;
    }

    /**
     * Roughly the time of both sweeps, in the count window's cell updates.
     *
     * @throws Declined if this engine does not apply
     */
    double cost(SlabPlan plan, Lanes lanes);

    /** The part of that cost that {@link #sweepBack} takes, for the progress bar. */
    double backwardShare(SlabPlan plan, Lanes lanes);

    /** Sweeps q from the last slab's terminal vector to the start. The lanes are those that will follow. */
    Backward sweepBack(SlabPlan plan, Lanes lanes, double allowance, Progress progress);
}
