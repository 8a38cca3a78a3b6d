package org.balkline.method;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.balkline.kernel.Kernel;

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

    private final Crew crew;
    private final Tasks tasks;
    /** For each pass, the tiles it is done with. */
    private final AtomicIntegerArray done;

    Wavefront(Crew crew, int passes) {
        this.crew = crew;
        tasks = new Tasks(crew, passes);
        done = new AtomicIntegerArray(passes * SPACING);
    }

    /** As {@link Tasks#run}. */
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
            Helpers.pause(spins);
        }
    }

    private void work(Pass body, int pass) {
        Kernel kernel = crew.takeKernel();
        try {
            body.run(pass, kernel);
        } finally {
            crew.giveKernel(kernel);
        }
        // A pass can end early, and must not let the next overtake the one before.
        await(pass, FINISHED - 1);
        done.set(pass * SPACING, FINISHED);
    }
}
