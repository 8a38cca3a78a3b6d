package org.balkline.frequencies;

import java.util.ArrayList;
import java.util.List;
import org.balkline.columns.ColumnLaws;
import org.balkline.columns.Passage;
import org.balkline.columns.SlabStencils;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.guide.Guide;
import org.balkline.guide.SlabPlan;
import org.balkline.kernel.ColumnTile.RowValues;

/** What all tiles share: the series, the survey's f and h, and as few points of the circle as aliasing allows. */
final class ColumnPlan {
    /** Testing a tile's worth takes as long as several steps. */
    static final int TERMS_BETWEEN_TESTS = 64;

    /**
     * A missing path takes its weight out of a value and out of the total that divides it, and the two offset each
     * other. An error of either sign can do the opposite, so it counts twice.
     */
    private static final double SIGNED = 2;

    /** The tails are paid for as aliases, and again for paths in dropped columns whose count is past K + N. */
    private static final double TAIL_PRICE = 2 * SIGNED;

    final Timetable timetable;
    final SlabStencils backward;
    final UnitCircle circle;

    /** f and h at each cut. */
    final RowValues[] past;

    final RowValues[] future;

    /** The mass that the bound charges for aliasing. */
    final double aliased;

    /** The mass that the bound charges for each unit of worth in a dropped tile. */
    final double dropPrice;

    ColumnPlan(Timetable timetable, double allowance, long stencilBytes, TileWorker.Team team) {
        this.timetable = timetable;
        SlabPlan plan = timetable.plan;
        Guide guide = plan.guide;
        backward = SlabStencils.backward(plan, stencilBytes);
        SlabStencils forward = SlabStencils.forward(plan, Lanes.PROBABILITY, 0);
        RowValues start = ColumnLaws.start(plan);
        RowValues end = new RowValues(plan.last().lo, plan.last().terminal());
        double share = allowance / TAIL_PRICE / guide.total;
        Survey[] surveys = new Survey[2];
        team.run(
                2,
                (index, worker) -> surveys[index] = index == 0
                        ? new Survey(timetable, forward, start, end, share, worker)
                        : new Survey(timetable, backward, end, start, share, worker));
        past = surveys[0].atCuts;
        future = surveys[1].atCuts;
        if (!plan.problem.conditioned()) {
            circle = UnitCircle.ANY_COUNT;
            aliased = 0;
            dropPrice = SIGNED;
            return;
        }
        List<CountTails.RealPoint> points = new ArrayList<>(surveys[0].points);
        points.addAll(surveys[1].points);
        double terms = 0;
        for (Passage passage : timetable.passages) {
            terms += passage.terms();
        }
        CountTails tails = new CountTails(points, plan.problem.count(), terms);
        circle = new UnitCircle(tails.size(allowance / TAIL_PRICE, timetable.order), plan.problem.count());
        aliased = TAIL_PRICE * tails.aliased(circle.size(), timetable.order);
        dropPrice = SIGNED * tails.growth(circle.size(), timetable.order);
    }

    /** The worth that a tile may have when it is dropped. The first tiles live longest, so they gain most from more. */
    double allowance(int tile, double sweepAllowance) {
        return sweepAllowance / dropPrice * (0.25 / circle.tiles() + 0.75 / ((tile + 1.0) * (tile + 2)));
    }

    /** The rows of the law at an output. */
    RowValues rowsAt(int output) {
        return past[timetable.outputCuts[output]];
    }
}
