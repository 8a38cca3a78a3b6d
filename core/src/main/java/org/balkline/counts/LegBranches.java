package org.balkline.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import org.balkline.counts.CountPlan.Leg;
import org.balkline.engine.LawReader;
import org.balkline.guide.Slab;
import org.balkline.runtime.Progress;
import org.balkline.runtime.TaskGroup;
import org.balkline.runtime.Workspace;

/**
 * Reads the times inside legs that the forward sweep crossed in one go. Given p at its start and q at its end, a leg
 * needs nothing from the others. So each thread takes whole legs, whose slabs are too short for threads to share.
 */
final class LegBranches {
    private record Branch(Leg leg, TileWindow start, double centre, TileWindow end) {}

    private final CountPlan plan;
    private final Workspace workspace;
    private final BackwardVectors futures;
    private final double allowance;
    private final LawReader reader;
    private final List<Branch> waiting = new ArrayList<>();
    private long waitingBytes;
    private double lost;

    /** The forward sweeps lose at most {@code allowance} a slab. */
    LegBranches(CountPlan plan, Workspace workspace, BackwardVectors futures, double allowance, LawReader reader) {
        this.plan = plan;
        this.workspace = workspace;
        this.futures = futures;
        this.allowance = allowance;
        this.reader = reader;
    }

    void add(Leg leg, TileWindow start, double centre, TileWindow end) {
        start.held = true;
        end.held = true;
        waiting.add(new Branch(leg, start, centre, end));
        waitingBytes += start.bytes() + end.bytes();
    }

    /** Whether the waiting legs hold all the memory that they may. */
    boolean full() {
        return waitingBytes > futures.budget / 8;
    }

    /** The mass dropped so far. */
    double lost() {
        return lost;
    }

    /** Reads the waiting legs. The number of threads changes no bit. */
    void run(Progress progress) {
        double[] losses = new double[waiting.size()];
        int threads = threads();
        TaskGroup tasks = new TaskGroup(workspace, losses.length);
        Map<Thread, Workspace> apart = new ConcurrentHashMap<>();
        long budget = threads > 1 ? futures.budget / (2L * threads) : futures.budget;
        IntConsumer task = i -> {
            Workspace own = threads > 1
                    ? apart.computeIfAbsent(Thread.currentThread(), thread -> workspace.alone(tasks::checkStop))
                    : workspace;
            losses[i] = read(waiting.get(i), own, budget);
        };
        try {
            tasks.run(threads - 1, task, () -> {}, progress);
        } finally {
            for (Workspace own : apart.values()) {
                workspace.addUpdates(own.updates());
                own.close();
            }
        }
        for (double loss : losses) {
            lost += loss;
        }
        waiting.clear();
        waitingBytes = 0;
    }

    private int threads() {
        // Rebuilding a generator runs the user's code, which must stay on the calling thread.
        if (waiting.size() < 2 || !plan.guide.chain.keepsAllGenerators()) {
            return 1;
        }
        double each = waiting.stream()
                .mapToDouble(branch -> plan.bytesInside(branch.leg(), branch.start().layout))
                .max()
                .orElseThrow();
        return (int) Math.min(Math.min(workspace.threads, waiting.size()), futures.budget / (2 * each));
    }

    private double read(Branch branch, Workspace own, long budget) {
        Leg leg = branch.leg();
        BackwardSweep inside = futures.inside(leg, branch.end(), own, budget);
        List<Slab> slabs = plan.slabs.subList(leg.from(), leg.to() - 1);
        ForwardSweep sweep = new ForwardSweep(plan, slabs, branch.start(), branch.centre(), own, allowance, reader);
        for (int slab = 0; slab < slabs.size(); slab++) {
            int cut = slab;
            sweep.cross(() -> BackwardVector.of(inside.at(cut), plan.problem.count()), Progress.silent());
        }
        double dropped = inside.lost + sweep.finish();
        inside.release();
        sweep.window().release(own);
        return dropped;
    }
}
