package org.balkline.frequencies;

import static org.balkline.kernel.FrequencyStencil.COLUMNS;

import java.util.Arrays;
import java.util.List;
import org.balkline.columns.Checkpoints;
import org.balkline.columns.ColumnSum;
import org.balkline.columns.ColumnSum.OrderedSums;
import org.balkline.columns.TileWorker;
import org.balkline.engine.Lanes;
import org.balkline.engine.LawReader;
import org.balkline.engine.WindowEngine;
import org.balkline.frequencies.FrequencyEngine.Resources;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.ColumnTile.RowValues;
import org.balkline.runtime.Progress;

/**
 * Sweeps every tile backward, and then forward as often as it is asked. Tiles are added up in their own order whichever
 * finishes first, so results do not depend on the threads.
 */
final class FrequencySweeps implements WindowEngine.Backward {
    /** Later tiles seldom live long enough to meet their forward halves, so they keep nothing. */
    private static final int TILES_KEPT = 8;

    /** These always meet their forward halves, so they keep a few outputs even if there is no room for all. */
    private static final int TILES_ALIVE = 3;

    /** A count so spread out has no use for this engine. */
    private static final int MOST_TILES = 1 << 18;

    private final Resources resources;
    private final ColumnPlan columns;
    private final BackwardColumns[] backward;
    private final double[] atStart;
    private final double lost;

    FrequencySweeps(Resources resources, Lanes lanes, Progress progress) {
        this.resources = resources;
        // Order 2 costs next to nothing, and lets one backward sweep serve the other tallies too.
        Timetable timetable = new Timetable(
                resources.plan(), Math.max(lanes.order(), 2), 0.1 * resources.allowance(), progress.part(0, 0.02));
        FrequencyForecast forecast = resources.forecast();
        TileWorker.Team team = resources.team(lanes, forecast.survey + forecast.backward, progress.part(0.02, 1));
        columns = new ColumnPlan(timetable, 0.5 * resources.allowance(), resources.stencilBytes(lanes), team);
        if (columns.circle.tiles() > MOST_TILES) {
            throw new WindowEngine.Declined("the count is too spread out for the frequency window");
        }
        backward = new BackwardColumns[columns.circle.tiles()];
        ColumnSum start = sweepBack(team, 0.6 * resources.spare(lanes));
        double dropped = 0;
        for (BackwardColumns tile : backward) {
            dropped += tile.lost();
        }
        lost = timetable.lost + columns.aliased + columns.dropPrice * dropped;
        atStart = start.lane(1);
        // Noise can leave a row below 0.
        Arrays.setAll(atStart, row -> Math.max(atStart[row], 0));
        // A total that is small only through what was dropped is no reason to decline: it is swept again.
        resources.checkRounding(
                ColumnSum.excess(resources.noise(), start.magnitude() / (Math.max(start.total(), 0) + lost)));
    }

    /** Returns the starting mass times q in lane 0, and q alone in lane 1. */
    private ColumnSum sweepBack(TileWorker.Team team, double room) {
        RowValues mass = columns.past[0];
        double[] ones = new double[Math.max(mass.hi, columns.future[0].hi)];
        Arrays.fill(ones, 1);
        RowValues rows = new RowValues(0, ones);
        double[] lane = new double[2 * COLUMNS];
        Arrays.fill(lane, 0, COLUMNS, 1);
        ColumnTile p = ColumnTile.of(mass, lane);
        ColumnTile everyRow = ColumnTile.of(rows, lane);
        ColumnSum start = new ColumnSum(0, 2, rows);
        OrderedSums sums = new OrderedSums(List.of(start));
        int keepAll = (int) Math.min(room / resources.forecast().keptBytes, TILES_KEPT);
        int wide = Checkpoints.wideSpacing(columns.timetable.outputCuts.length);
        team.run(backward.length, (index, worker) -> {
            int spacing = index < keepAll ? 1 : index < TILES_ALIVE ? wide : 0;
            backward[index] = new BackwardColumns(columns, index, spacing);
            ColumnTile q = backward[index].sweep(columns.allowance(index, 0.4 * resources.allowance()), worker);
            if (q == null) {
                sums.add(index, List.of());
                return;
            }
            ColumnSum sum = new ColumnSum(0, 2, rows);
            sum.add(0, p, 0, q, false, 1);
            sum.add(1, everyRow, 0, q, false, 1);
            sums.add(index, List.of(sum));
        });
        return start;
    }

    @Override
    public double lost() {
        return lost;
    }

    @Override
    public double[] atStart() {
        return atStart;
    }

    @Override
    public boolean servesAgain() {
        return true;
    }

    @Override
    public WindowEngine.Loss sweepForward(
            Lanes lanes, double allowance, int lastOutput, LawReader reader, Progress progress) {
        if (lanes.order() > columns.timetable.order) {
            FrequencySweeps higher = new FrequencySweeps(resources, lanes, progress.part(0, 0.2));
            double left = Math.max(allowance + lost - higher.lost, allowance / 4);
            WindowEngine.Loss forward = higher.sweepForward(lanes, left, lastOutput, reader, progress.part(0.2, 1));
            return new WindowEngine.Loss(Math.max(higher.lost + forward.mass() - lost, 0), forward.estimated());
        }
        ForwardRounds rounds = new ForwardRounds(resources, columns, backward, lanes, allowance / 2, progress);
        return rounds.run(lastOutput, atStart, reader);
    }
}
