package org.balkline.frequencies;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;
import static org.balkline.kernel.FrequencyStencil.LANE;

import org.balkline.chain.Problem;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;

/**
 * Estimates the frequency window's updates and memory, as if the count were normal. A column at the angle ω then
 * shrinks as e^(−σ²ω²/2), where σ² is the variance that its sweep has passed. But no column shrinks faster than the
 * paths on which nothing happens, which matters on a short day with a slow stage of service.
 */
final class FrequencyForecast {
    /** Standard deviations at which a normal law falls below a usual allowance. */
    private static final double DEVIATIONS = 9.5;

    /** No tile dies before the slowest row has made about this many moves. */
    private static final double MOVES = 18;

    /** Updates of the two surveys, of the backward sweep, and of a forward sweep with one lane. */
    final double survey;

    final double backward;
    private final double forward;

    /** The part of the last in which q is alive too. */
    private final double meeting;

    /** In the largest slab. */
    final int mostRows;

    /** The bytes of one tile of q at all the output times. */
    final double keptBytes;

    /** The rows of all the slabs together. */
    private final double allRows;

    private final Problem problem;

    FrequencyForecast(SlabPlan plan) {
        problem = plan.problem;
        double deviation = Math.sqrt(plan.guide.tilt.variance());
        double tiles = plan.problem.conditioned() ? Math.ceil((DEVIATIONS * deviation + 16) / (2 * COLUMNS)) : 1;
        double[] elapsed = Timetable.elapsed(plan);
        double movesBefore = 0;
        double movesAfter = 0;
        for (Slab slab : plan.slabs) {
            movesAfter += slab.fewestMoves;
        }
        double once = 0;
        double back = 0;
        double ahead = 0;
        double both = 0;
        double rows = 0;
        double outputRows = 0;
        int most = 0;
        for (int index = 0; index < plan.size(); index++) {
            Slab slab = plan.slabs.get(index);
            double updates = LANE * slab.rowSteps();
            once += updates;
            movesAfter -= slab.fewestMoves;
            double ofP = alive(tiles, elapsed[index], elapsed[index + 1], tooEarly(slab, movesBefore));
            double ofQ = alive(tiles, 1 - elapsed[index + 1], 1 - elapsed[index], tooEarly(slab, movesAfter));
            movesBefore += slab.fewestMoves;
            ahead += updates * ofP;
            back += updates * ofQ;
            both += updates * Math.min(ofP, ofQ);
            rows += slab.rows();
            outputRows += slab.last.output >= 0 ? slab.rows() : 0;
            most = Math.max(most, slab.rows());
        }
        survey = 2 * once;
        backward = back;
        forward = ahead;
        meeting = both;
        allRows = rows;
        mostRows = most;
        keptBytes = Double.BYTES * LANE * outputRows;
    }

    /** The share of a slab that comes before any tile can die. */
    private static double tooEarly(Slab slab, double moves) {
        return moves >= MOVES ? 0 : Math.min((MOVES - moves) / slab.fewestMoves, 1);
    }

    /** The mean number of tiles alive while a sweep goes from one share of the variance to another. */
    private static double alive(double tiles, double from, double to, double tooEarly) {
        double toTheEnd = DEVIATIONS * DEVIATIONS / (2 * Math.PI * COLUMNS);
        // A tile outlives its last column until the next cut.
        double normal = Math.min(toTheEnd / Math.sqrt(Math.max(from, to / 6)) + 0.5, tiles);
        return normal + tooEarly * (tiles - normal);
    }

    /** Of a whole solve. */
    double updates(Lanes lanes) {
        return survey + backward + forward(lanes);
    }

    double forward(Lanes lanes) {
        int all = LaneGroup.layout(problem, lanes).size();
        int feeding =
                LaneGroup.layout(problem, LaneGroup.feeding(problem, lanes)).size();
        // Most points of a generating function turn fast, so their columns die sooner.
        return meeting * all
                + (forward - meeting) * feeding
                + forward * 1.5 * lanes.points().size();
    }

    /** The bytes that stay for the whole solve: f, h and the entry factors at every cut. */
    double sharedBytes() {
        return 3 * Double.BYTES * allRows;
    }

    double threadBytes(Lanes lanes) {
        return TileWorker.bytes(mostRows, LaneGroup.layout(problem, lanes));
    }
}
