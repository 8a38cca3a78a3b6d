package org.balkline.frequencies;

import org.balkline.columns.Checkpoints;
import org.balkline.columns.LaneGroup;
import org.balkline.columns.Passage;
import org.balkline.columns.TileWorker;
import org.balkline.kernel.ColumnTile;
import org.jspecify.annotations.Nullable;

/**
 * One tile of q, from the end back to the cut where it is dropped. It starts with each column's weight and z^−K, so
 * its product with the forward tile needs only adding up.
 */
final class BackwardColumns implements Checkpoints.Sweep {
    private static final double[] ONE_LANE = {1};

    final int index;
    final Checkpoints checkpoints;

    private final ColumnPlan columns;
    private final double[] points;

    /** The earliest cut at which the tile counts. */
    private int aliveFrom;

    private double lost;

    /** It keeps q at outputs that are {@code spacing} apart, or at none if that is 0. */
    BackwardColumns(ColumnPlan columns, int index, int spacing) {
        this.columns = columns;
        this.index = index;
        points = columns.circle.points(index, LaneGroup.ONE);
        checkpoints = new Checkpoints(this, columns.timetable.outputCuts.length, spacing);
    }

    /**
     * Sweeps until the tile's worth is within the allowance.
     *
     * @return q at the start, unless it was dropped
     */
    @Nullable
    ColumnTile sweep(double allowance, TileWorker worker) {
        ColumnTile tile = atEnd();
        int untested = 0;
        for (int cut = columns.timetable.size() - 1; cut >= 0; cut--) {
            Passage passage = columns.timetable.passages.get(cut);
            if (passage.output() >= 0) {
                checkpoints.offer(passage.output(), tile);
            }
            worker.cross(tile, points, passage, columns.backward, false);
            untested += passage.terms();
            if (untested >= ColumnPlan.TERMS_BETWEEN_TESTS) {
                untested = 0;
                double worth = tile.worth(columns.past[cut], ONE_LANE, allowance);
                if (worth <= allowance) {
                    lost = worth;
                    aliveFrom = cut + 1;
                    return null;
                }
            }
        }
        return tile;
    }

    double lost() {
        return lost;
    }

    /** The cut at which the tile was dropped, or 0. */
    int droppedAt() {
        return Math.max(aliveFrom - 1, 0);
    }

    boolean countsAt(int output) {
        return columns.timetable.outputCuts[output] >= aliveFrom;
    }

    @Override
    public void stepBack(ColumnTile tile, int output, TileWorker worker) {
        int[] cuts = columns.timetable.outputCuts;
        for (int cut = cuts[output] - 1; cut >= cuts[output - 1]; cut--) {
            worker.cross(tile, points, columns.timetable.passages.get(cut), columns.backward, false);
        }
    }

    @Override
    public ColumnTile atEnd() {
        return ColumnTile.of(columns.future[columns.timetable.size()], columns.circle.phases(index));
    }
}
