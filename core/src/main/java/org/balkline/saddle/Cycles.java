package org.balkline.saddle;

import org.balkline.PhaseType;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;

/**
 * What a long cycle of stages does to the check of a leap. Such a chain swings, and with L stages a swing may decay only
 * π/L times as fast as it turns. A Padé step over y radians damps it by about 6/y, whatever its true decay. So two leaps
 * could both lose it, and agree.
 *
 * <p>Of a swing that turns Y radians in a leap, e^(−πY/L) should be left, and a leap of m steps leaves (6m/Y)^m. Over all
 * Y, the first is at most (L/51)^m times the second. Short cycles are therefore safe. Long ones get fewer steps in a
 * leap, whose error is multiplied by that ratio.
 *
 * @param beat the time of one swing, or NaN if it is not known
 */
record Cycles(int stages, double beat) {
    private static final double SAFE = 6 * Math.PI * Math.E;
    /** The largest ratio that a leap with more than two steps may have. */
    private static final double MOST_HIDDEN = 1000;

    private static final int MOST_STEPS = 16;

    /** Independent servers swing no longer than one does. A mechanism of the user's own may have a cycle of all its rows. */
    static Cycles of(SlabPlan plan, Slab slab) {
        PhaseType service = plan.problem.span.service(slab.last.period).orElse(null);
        if (service == null) {
            return new Cycles(slab.rows(), Double.NaN);
        }
        boolean nearlyFixed = service.stages() > SAFE && service.cv() * service.cv() * service.stages() < 1.1;
        return new Cycles(service.stages() + 1, nearlyFixed ? service.mean() : Double.NaN);
    }

    /** The steps of the coarser leap. */
    static int fewer(int steps) {
        return 3 * steps / 4;
    }

    int mostSteps() {
        int steps = MOST_STEPS;
        while (steps > 2 && StrictMath.pow(stages / SAFE, fewer(steps)) > MOST_HIDDEN) {
            steps--;
        }
        return steps;
    }

    /** How many times larger the error of a leap over a time can be than its difference from the coarser one shows. */
    double hidden(int steps, double time) {
        int coarse = fewer(steps);
        if (Double.isNaN(beat)) {
            return Math.max(StrictMath.pow(stages / SAFE, coarse), 1);
        }
        double most = 1;
        // Harmonic k decays as a cycle of L/k stages would.
        for (int k = 1; k * SAFE < stages; k++) {
            double turn = 2 * Math.PI * k * time / beat;
            most = Math.max(
                    most, StrictMath.exp(-Math.PI * k * turn / stages) * StrictMath.pow(turn / (6 * coarse), coarse));
        }
        return most;
    }
}
