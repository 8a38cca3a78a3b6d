package org.balkline.columns;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.balkline.kernel.ColumnTile;

/** One tile of q at the output times. Some are kept, and the others are computed again to the same bits. */
public final class Checkpoints {
    /** The backward sweep of the tile. */
    public interface Sweep {
        /** q at the last output. */
        ColumnTile atEnd();

        /** Takes q from an output to the one before. */
        void stepBack(ColumnTile tile, int output, TileWorker worker);
    }

    private final Sweep sweep;
    private final int outputs;
    private final int spacing;
    private final TreeMap<Integer, ColumnTile> kept = new TreeMap<>();

    /** It keeps outputs that are {@code spacing} apart, or none if that is 0. */
    public Checkpoints(Sweep sweep, int outputs, int spacing) {
        this.sweep = sweep;
        this.outputs = outputs;
        this.spacing = spacing;
    }

    /** Keeping q at outputs this far apart, and at those of one gap between them, takes the least memory. */
    public static int wideSpacing(int outputs) {
        return (int) Math.ceil(Math.sqrt(outputs));
    }

    /** Keeps a copy of q, if it is due at this output. */
    public void offer(int output, ColumnTile tile) {
        if (spacing > 0 && output % spacing == 0) {
            kept.put(output, tile.copy());
        }
    }

    /**
     * q at an output other than the start. Nothing may write to it.
     *
     * @param recomputed what this method left there for later outputs, which must be asked for in rising order
     */
    public ColumnTile at(int output, NavigableMap<Integer, ColumnTile> recomputed, TileWorker worker) {
        recomputed.headMap(output).clear();
        Map.Entry<Integer, ColumnTile> later = kept.ceilingEntry(output);
        if (!recomputed.isEmpty() && (later == null || recomputed.firstKey() < later.getKey())) {
            later = recomputed.firstEntry();
        }
        if (later != null && later.getKey() == output) {
            return later.getValue();
        }
        int from = later == null ? outputs - 1 : later.getKey();
        ColumnTile tile = later == null ? sweep.atEnd() : later.getValue().copy();
        int apart = from - output <= wideSpacing(outputs) ? 1 : wideSpacing(outputs);
        for (int reached = from; reached > output; reached--) {
            if (reached < from && reached % apart == 0) {
                recomputed.put(reached, tile.copy());
            }
            sweep.stepBack(tile, reached, worker);
        }
        return tile;
    }
}
