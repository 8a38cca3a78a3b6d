package org.balkline.frequencies;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.balkline.frequencies.Timetable.Passage;
import org.balkline.kernel.ColumnTile;
import org.jspecify.annotations.Nullable;

/**
 * One tile of q, from the end back to the cut where it is dropped. It starts with each column's weight and z^−K, so
 * its product with the forward tile needs only adding up. It keeps q at some output times, and recomputes the others to
 * the same bits.
 */
final class BackwardColumns {
    private static final double[] ONE_LANE = {1};

    final int index;

    private final ColumnPlan columns;
    private final double[] points;

    /** By output. */
    private final TreeMap<Integer, ColumnTile> kept = new TreeMap<>();

    /** The earliest cut at which the tile counts. */
    private int aliveFrom;

    private double lost;

    BackwardColumns(ColumnPlan columns, int index) {
        this.columns = columns;
        this.index = index;
        points = columns.circle.points(index, Strand.ONE);
    }

    /**
     * Sweeps until the tile's worth is within the allowance.
     *
     * @param spacing between the outputs that are kept, or 0 to keep none
     * @return q at the start, unless it was dropped
     */
    @Nullable
    ColumnTile sweep(double allowance, int spacing, TileWorker worker) {
        ColumnTile tile = atEnd();
        int untested = 0;
        for (int cut = columns.timetable.size() - 1; cut >= 0; cut--) {
            Passage passage = columns.timetable.passages.get(cut);
            if (spacing > 0 && passage.output() >= 0 && passage.output() % spacing == 0) {
                kept.put(passage.output(), tile.copy());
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

    /**
     * q at an output where it counts, other than the start.
     *
     * @param recomputed what this method left there for later outputs, which must be asked for in rising order
     */
    ColumnTile at(int output, NavigableMap<Integer, ColumnTile> recomputed, TileWorker worker) {
        recomputed.headMap(output).clear();
        Map.Entry<Integer, ColumnTile> later = kept.ceilingEntry(output);
        if (!recomputed.isEmpty() && (later == null || recomputed.firstKey() < later.getKey())) {
            later = recomputed.firstEntry();
        }
        if (later != null && later.getKey() == output) {
            return later.getValue();
        }
        int[] cuts = columns.timetable.outputCuts;
        int from = later == null ? cuts.length - 1 : later.getKey();
        ColumnTile tile = later == null ? atEnd() : later.getValue().copy();
        int spacing = from - output <= columns.wideSpacing() ? 1 : columns.wideSpacing();
        for (int cut = cuts[from] - 1; cut >= cuts[output]; cut--) {
            Passage passage = columns.timetable.passages.get(cut);
            if (passage.output() >= 0 && passage.output() < from && passage.output() % spacing == 0) {
                recomputed.put(passage.output(), tile.copy());
            }
            worker.cross(tile, points, passage, columns.backward, false);
        }
        return tile;
    }

    private ColumnTile atEnd() {
        return ColumnTile.of(columns.future[columns.timetable.size()], columns.circle.phases(index));
    }
}
