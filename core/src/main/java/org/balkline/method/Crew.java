package org.balkline.method;

import java.util.ArrayDeque;
import java.util.concurrent.ForkJoinPool;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.Workspace;

/** The kernel, threads and reusable buffers of one solve. */
public final class Crew {
    final Kernel kernel;
    final Helpers helpers;

    long updates;

    private final ArrayDeque<double[]> tiles = new ArrayDeque<>();
    private final ArrayDeque<Workspace> workspaces = new ArrayDeque<>();

    /** The threads include the calling one. */
    public Crew(Kernel kernel, ForkJoinPool pool, int threads) {
        this.kernel = kernel;
        helpers = new Helpers(pool, threads - 1);
    }

    /** One update is one moment of one state in one step. */
    public long updates() {
        return updates;
    }

    /** An array of at least this length, with any contents. */
    synchronized double[] takeTile(int length) {
        for (double[] tile = tiles.pollLast(); tile != null; tile = tiles.pollLast()) {
            if (tile.length >= length && tile.length <= length + length / 2) {
                return tile;
            }
        }
        // Rounded up, so that the tile still serves when the next slab has a few more rows.
        int grain = Math.max(Integer.highestOneBit(length) / 8, 1);
        return new double[(length + grain - 1) / grain * grain];
    }

    synchronized void giveTile(double[] tile) {
        tiles.addLast(tile);
    }

    void give(Window window) {
        for (int tile = 0; !window.held && tile < window.tiles.length; tile++) {
            giveTile(window.tiles[tile]);
        }
    }

    synchronized Workspace takeWorkspace() {
        Workspace work = workspaces.pollLast();
        return work != null ? work : new Workspace();
    }

    synchronized void giveWorkspace(Workspace work) {
        workspaces.addLast(work);
    }
}
