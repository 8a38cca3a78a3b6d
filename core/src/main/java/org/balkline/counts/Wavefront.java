package org.balkline.counts;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.balkline.kernel.Kernel;
import org.balkline.runtime.HelperThreads;
import org.balkline.runtime.Progress;
import org.balkline.runtime.TaskGroup;
import org.balkline.runtime.Workspace;

/**
 * Runs passes over a row of tiles on several threads, each pass a tile or more behind the one before. Threads claim
 * passes in order, so a pass only ever waits for one that is running.
 */
final class Wavefront {
    private static final int FINISHED = Integer.MAX_VALUE;
    /** Keeps the passes' counters on separate cache lines. */
    private static final int SPACING = 32;

    /** One pass over the tiles, from first to last. It calls {@link #enter} for each. */
    interface Pass {
        void run(int pass, Kernel kernel);
    }

    private final Workspace workspace;
    private final TaskGroup tasks;
    /** For each pass, the tiles it is done with. */
    private final AtomicIntegerArray done;

    Wavefront(Workspace workspace, int passes) {
        this.workspace = workspace;
        tasks = new TaskGroup(workspace, passes);
        done = new AtomicIntegerArray(passes * SPACING);
    }

    /** As {@link TaskGroup#run}. */
    void run(int helpers, Pass body, Runnable meanwhile, Progress progress) {
        tasks.run(helpers, pass -> work(body, pass), meanwhile, progress);
    }

    /** Hands on the tiles before this one, and waits until the previous pass is done with it. */
    void enter(int pass, int tile) {
        done.setRelease(pass * SPACING, tile);
        await(pass, tile);
    }

    private void await(int pass, int tile) {
        for (int spins = 0; ; spins++) {
            tasks.checkStop();
            if (pass == 0 || done.getAcquire((pass - 1) * SPACING) > tile) {
                return;
            }
            HelperThreads.pause(spins);
        }
    }

    private void work(Pass body, int pass) {
        Kernel kernel = workspace.takeKernel();
        try {
            body.run(pass, kernel);
        } finally {
            workspace.giveKernel(kernel);
        }
        // A pass can end early, and must not let the next overtake the one before.
        await(pass, FINISHED - 1);
        done.set(pass * SPACING, FINISHED);
    }
}
