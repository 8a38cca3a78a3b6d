package org.balkline.cli.report;

import org.balkline.BalkingQueue;
import org.balkline.Engine;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.cli.export.JoinedByRate;
import org.balkline.scenario.model.OfferedLoad;

/**
 * Which parts of a report are worth their cost. It counts work and never reads a clock, so a scenario gives the same
 * parts wherever the same engine runs. The factors are rough, and turn a finished solve's updates into those of a part.
 */
final class Budget {
    /** For each part: some tens of seconds on two cores. */
    private static final double UPDATES = 2e11;

    private static final double LOST_GIVEN_COUNTS = 50;
    private static final double LOST_BY_FREQUENCIES = 12;
    private static final double LOST_UNCONDITIONED = 2500;
    /** A solve without the condition spends most of its time outside the stencil. */
    private static final double ONE_RATE = 30;
    /** Times the square root of the mean count. */
    private static final double WINDOW = 3;

    private static final double PATH_ARRIVALS = 1e6;
    private static final double PATH_STEPS = 1.5e7;

    private Budget() {}

    /** When demand dwarfs the counts, the queue without them can be far larger than the one that was asked about. */
    static boolean allowsUnconditioned(BalkingQueue queue, Solution given) {
        return OfferedLoad.arrivals(queue) <= 1e5 + 20 * given.atHorizon().meanJoined();
    }

    /**
     * Unlike a plain solve, this takes a step for every loss, and more sweeps the wider it is than a Poisson law of the
     * balks alone. Those who renege widen it, but let no sweep be skipped.
     */
    static boolean allowsLost(Solution solution, boolean conditioned) {
        Snapshot end = solution.atHorizon();
        double steps = Math.max(end.lost().mean() / (5 * (end.meanJoined() + 100)), 1);
        double sweeps = Math.max(Math.sqrt(end.lost().variance() / (end.balked().mean() + 4)) / 2, 1);
        double given = solution.engine() == Engine.COUNTS ? LOST_GIVEN_COUNTS : LOST_BY_FREQUENCIES;
        return allows(solution, steps * sweeps * (conditioned ? given : LOST_UNCONDITIONED));
    }

    static boolean allowsAnotherSolve(Solution solution) {
        return solution.cellUpdates() <= UPDATES;
    }

    /** Each period's extra server changes the rest of the day, which is half of it on average. */
    static boolean allowsExtraServer(BalkingQueue queue, Solution unconditioned) {
        return allows(unconditioned, ONE_RATE * (1 + queue.periodCount() / 2.0));
    }

    /** For a solve without the condition that keeps k as well. */
    static boolean allowsCountingJoins(Solution unconditioned) {
        return allows(
                unconditioned, WINDOW * Math.sqrt(unconditioned.atHorizon().meanJoined() + 1));
    }

    static boolean allowsJoinedByRate(Solution unconditioned) {
        return allows(unconditioned, ONE_RATE * JoinedByRate.POINTS);
    }

    /** A path has a step for each join and each stage of service, and is drawn about √K times before one ends at K. */
    static boolean allowsPaths(BalkingQueue queue, Solution solution) {
        double joined = solution.atHorizon().meanJoined();
        int stages = queue.service(0).map(PhaseType::stages).orElse(1);
        return solution.atHorizon().meanArrived() <= PATH_ARRIVALS
                && (1 + stages) * joined * Math.sqrt(joined) <= PATH_STEPS;
    }

    private static boolean allows(Solution solution, double factor) {
        return factor * (double) solution.windowUpdates() <= UPDATES;
    }
}
