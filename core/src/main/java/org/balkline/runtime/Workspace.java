package org.balkline.runtime;

import java.util.ArrayDeque;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import org.balkline.kernel.FrequencyKernel;
import org.balkline.kernel.Kernel;
import org.balkline.kernel.ProgramKernel;

/** The kernels, threads and reusable buffers of one solve. */
public final class Workspace implements AutoCloseable {
    final HelperThreads helpers;
    public final int threads;
    /** Throws if the work that this workspace is part of has ended. */
    final Runnable checkStop;

    private final AtomicLong updates = new AtomicLong();
    private final AtomicLong spared = new AtomicLong();

    private final ArrayDeque<double[]> tiles = new ArrayDeque<>();
    public final Kernel.Factory backend;
    private final ForkJoinPool pool;
    private final ArrayDeque<Kernel> idle = new ArrayDeque<>();
    private final ArrayDeque<FrequencyKernel> idleForFrequencies = new ArrayDeque<>();
    private final ArrayDeque<ProgramKernel> idleForPrograms = new ArrayDeque<>();

    /** The threads include the calling one. */
    public Workspace(Kernel.Factory backend, ForkJoinPool pool, int threads) {
        this(backend, pool, threads, () -> {});
    }

    private Workspace(Kernel.Factory backend, ForkJoinPool pool, int threads, Runnable checkStop) {
        this.backend = backend;
        this.pool = pool;
        this.threads = threads;
        this.checkStop = checkStop;
        helpers = new HelperThreads(pool, threads - 1);
    }

    /** A workspace for one thread of this one, whose buffers stay in that core's cache. */
    public Workspace alone(Runnable stopWithOthers) {
        return new Workspace(backend, pool, 1, stopWithOthers);
    }

    /** One update is one moment of one state in one step. */
    public long updates() {
        return updates.get();
    }

    public void addUpdates(long done) {
        updates.addAndGet(done);
    }

    /** Roughly the updates that a window would have taken for the work that another engine did. */
    public long sparedUpdates() {
        return spared.get();
    }

    public void addSparedUpdates(double more) {
        spared.addAndGet((long) more);
    }

    /** An array of at least this length, with any contents. */
    public synchronized double[] takeTile(int length) {
        for (double[] tile = tiles.pollLast(); tile != null; tile = tiles.pollLast()) {
            if (tile.length >= length && tile.length <= length + length / 2) {
                return tile;
            }
        }
        // Rounded up, so that the tile still serves when the next slab has a few more rows.
        int grain = Math.max(Integer.highestOneBit(length) / 8, 1);
        return new double[(length + grain - 1) / grain * grain];
    }

    public synchronized void giveTile(double[] tile) {
        tiles.addLast(tile);
    }

    public synchronized Kernel takeKernel() {
        Kernel kernel = idle.pollLast();
        return kernel != null ? kernel : backend.open();
    }

    public synchronized void giveKernel(Kernel kernel) {
        idle.addLast(kernel);
    }

    public synchronized FrequencyKernel takeFrequencyKernel() {
        FrequencyKernel kernel = idleForFrequencies.pollLast();
        return kernel != null ? kernel : backend.openForFrequencies();
    }

    public synchronized void giveKernel(FrequencyKernel kernel) {
        idleForFrequencies.addLast(kernel);
    }

    public synchronized ProgramKernel takeProgramKernel() {
        ProgramKernel kernel = idleForPrograms.pollLast();
        return kernel != null ? kernel : backend.openForPrograms();
    }

    public synchronized void giveKernel(ProgramKernel kernel) {
        idleForPrograms.addLast(kernel);
    }

    /** No pass may be running. */
    @Override
    public synchronized void close() {
        idle.forEach(Kernel::close);
        idleForFrequencies.forEach(FrequencyKernel::close);
        idleForPrograms.forEach(ProgramKernel::close);
    }
}
