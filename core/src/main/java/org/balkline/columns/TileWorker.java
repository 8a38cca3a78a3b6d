package org.balkline.columns;

import static org.balkline.kernel.FrequencyStencil.LANE;

import java.util.concurrent.atomic.AtomicLong;
import org.balkline.kernel.ColumnProgram;
import org.balkline.kernel.ColumnTile;
import org.balkline.kernel.FrequencyKernel;
import org.balkline.kernel.FrequencyStencil;
import org.balkline.kernel.FrequencyStencil.RowLayout;
import org.balkline.kernel.ProgramKernel;
import org.balkline.runtime.Progress;
import org.balkline.runtime.TaskGroup;
import org.balkline.runtime.Workspace;
import org.jspecify.annotations.Nullable;

/** Takes tiles through passages on one thread. Tiles need nothing of each other, so each is a task of its own. */
public final class TileWorker {
    /** Updates between two looks at the interrupt flag: some hundredths of a second. */
    private static final int BETWEEN_CHECKS = 1 << 25;

    /** Fewer updates than this are over before another thread has started. */
    private static final double WORTH_SHARING = 2e6;

    /** Terms in a row of a stencil, on the high side. */
    private static final int TERMS = 12;

    private static final double[] NO_WEIGHTS = new double[4096];

    public interface TileTask {
        void run(int index, TileWorker worker);
    }

    /** One sweep's tasks, which may come in several rounds. */
    public static final class Team {
        private final Workspace workspace;
        private final int threads;
        private final double expectedUpdates;
        private final Progress progress;
        private final Thread caller = Thread.currentThread();
        private final AtomicLong updates = new AtomicLong();

        public Team(Workspace workspace, int threads, double expectedUpdates, Progress progress) {
            this.workspace = workspace;
            this.threads = expectedUpdates < WORTH_SHARING ? 1 : threads;
            this.expectedUpdates = expectedUpdates;
            this.progress = progress;
        }

        /** Starts the tasks in order, so the longest should come first. */
        public void run(int count, TileTask task) {
            run(count, task, Progress.silent());
        }

        /** The same, for tasks whose updates cannot be foreseen. It reports the share of them that has been done. */
        public void run(int count, TileTask task, Progress byTasks) {
            TaskGroup group = new TaskGroup(workspace, count);
            group.run(
                    Math.min(threads, count) - 1,
                    index -> {
                        TileWorker worker = new TileWorker(this, group);
                        try {
                            task.run(index, worker);
                        } finally {
                            worker.giveKernelsBack();
                        }
                    },
                    () -> {},
                    byTasks);
        }

        private void count(long more) {
            workspace.addUpdates(more);
            show(more);
        }

        private void show(long more) {
            double done = updates.addAndGet(more) / expectedUpdates;
            if (Thread.currentThread().equals(caller)) {
                // Past the estimate the bar slows down, but never stops.
                progress.report(done < 0.9 ? done : 1 - 0.09 / done);
            }
        }
    }

    private final Team team;
    private final TaskGroup group;
    private final FrequencyKernel kernel;
    private @Nullable ProgramKernel programs;

    private TileWorker(Team team, TaskGroup group) {
        this.team = team;
        this.group = group;
        kernel = team.workspace.takeFrequencyKernel();
    }

    /** The bytes of one thread: its kernel, a slab's step and stencil, and the tiles that it carries. */
    public static double bytes(int rows, RowLayout layout) {
        double tiles = 1.25 * layout.stride() + 2 * LANE;
        return FrequencyKernel.bytes(rows, (double) TERMS * rows, layout)
                + rows * (Double.BYTES * tiles + 44.0 * TERMS);
    }

    private void giveKernelsBack() {
        team.workspace.giveKernel(kernel);
        if (programs != null) {
            team.workspace.giveKernel(programs);
        }
    }

    /** This thread's kernel for programs, with one loaded. */
    public ProgramKernel load(ColumnProgram program) {
        if (programs == null) {
            programs = team.workspace.takeProgramKernel();
        }
        programs.load(program);
        return programs;
    }

    /** Notes work that was done outside a series, and ends the task if the solve has stopped. */
    public void note(long updates) {
        group.checkStop();
        team.count(updates);
    }

    /** Moves the progress on by updates that were expected, and turned out not to be needed. */
    public void skip(double updates) {
        team.show((long) Math.max(updates, 0));
    }

    /** Takes a tile from one end of a passage to the other, in the direction of the stencils. */
    public void cross(ColumnTile tile, double[] points, Passage passage, SlabStencils stencils, boolean withMargin) {
        double[] entry = passage.entry();
        tile.moveTo(passage.slab().lo, passage.slab().lo + passage.slab().rows());
        if (entry != null && stencils.forward) {
            tile.scale(entry);
        }
        sum(tile, points, passage, stencils.of(passage), withMargin);
        if (entry != null && !stencils.forward) {
            tile.scale(entry);
        }
    }

    /** Replaces a tile on the passage's rows by the sum of its series. */
    public void sum(ColumnTile tile, double[] points, Passage passage, FrequencyStencil stencil, boolean withMargin) {
        kernel.begin(stencil, points, tile.cells);
        finish(tile, passage, stencil, withMargin, 1);
    }

    /**
     * As {@link #sum}, with a large tile's columns divided among the team's threads, if the kernel can. Whether they are
     * divided does not depend on the threads, and so nor does any bit of the result.
     */
    public void sumTogether(ColumnTile tile, double[] points, Passage passage, FrequencyStencil stencil) {
        if (kernel.parts() == 1 || (double) stencil.size() * passage.terms() < WORTH_SHARING) {
            sum(tile, points, passage, stencil, false);
            return;
        }
        team.run(kernel.parts(), (part, worker) -> {
            group.checkStop();
            worker.kernel.beginPart(stencil, points, tile.cells, part);
            worker.finish(tile, passage, stencil, false, kernel.parts());
        });
    }

    private void finish(ColumnTile tile, Passage passage, FrequencyStencil stencil, boolean withMargin, int parts) {
        int size = stencil.size() / parts;
        int skipped = withMargin ? 0 : passage.margin();
        for (int left = passage.first() - passage.margin() + skipped; left > 0; left -= NO_WEIGHTS.length) {
            advance(size, NO_WEIGHTS, 0, Math.min(left, NO_WEIGHTS.length));
        }
        advance(size, passage.weights(), skipped, passage.weights().length);
        kernel.sum(tile.cells);
    }

    private void advance(int size, double[] weights, int from, int to) {
        int most = 2 * Math.max(BETWEEN_CHECKS / 2 / size, 4);
        for (int term = from; term < to; term += most) {
            int steps = Math.min(most, to - term);
            group.checkStop();
            kernel.advance(weights, term, steps);
            team.count((long) steps * size);
        }
    }
}
