package org.balkline.method;

import java.util.ArrayDeque;
import java.util.concurrent.ForkJoinPool;
import org.balkline.kernel.Kernel;

/** The kernels, threads and reusable buffers of one solve. */
public final class Crew implements AutoCloseable {
    final Helpers helpers;
    final int threads;
    /** Throws if the work that this crew is part of has ended. */
    final Runnable checkStop;

    long updates;

    private final ArrayDeque<double[]> tiles = new ArrayDeque<>();
    private final Kernel.Factory backend;
    private final ForkJoinPool pool;
    private final ArrayDeque<Kernel> idle = new ArrayDeque<>();

    /** The threads include the calling one. */
    public Crew(Kernel.Factory backend, ForkJoinPool pool, int threads) {
        this(backend, pool, threads, () -> {});
    }

    private Crew(Kernel.Factory backend, ForkJoinPool pool, int threads, Runnable checkStop) {
        this.backend = backend;
        this.pool = pool;
        this.threads = threads;
        this.checkStop = checkStop;
        helpers = new Helpers(pool, threads - 1);
    }

    /** A crew for one thread of this one, whose buffers stay in that core's cache. */
    Crew alone(Runnable stopWithOthers) {
        return new Crew(backend, pool, 1, stopWithOthers);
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

    synchronized Kernel takeKernel() {
        Kernel kernel = idle.pollLast();
        return kernel != null ? kernel : backend.open();
    }

    synchronized void giveKernel(Kernel kernel) {
        idle.addLast(kernel);
    }

    /** No pass may be running. */
    @Override
    public synchronized void close() {
        idle.forEach(Kernel::close);
    }
}
