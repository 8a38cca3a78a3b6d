package org.balkline.counts;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.balkline.chain.Scale;
import org.balkline.chain.Step;
import org.balkline.guide.Slab;
import org.balkline.runtime.Progress;
import org.balkline.runtime.Workspace;

/**
 * Sweeps q back across some slabs, then serves its windows in the opposite order. When they outgrow their memory,
 * evenly spaced ones are kept, and those between are recomputed to the same bits. Cut c is the start of slab c.
 */
final class BackwardSweep {
    /** The mass dropped. */
    final double lost;

    private final CountPlan plan;
    private final List<Slab> slabs;
    private final Workspace workspace;
    private final double allowance;
    private final long budget;
    private final TreeMap<Integer, TileWindow> kept = new TreeMap<>();
    private long bytes;

    /** Loses at most {@code allowance} a slab, and keeps about {@code budget} bytes of windows at most. */
    BackwardSweep(
            CountPlan plan,
            List<Slab> slabs,
            TileWindow end,
            Workspace workspace,
            double allowance,
            long budget,
            Progress progress) {
        this.plan = plan;
        this.slabs = slabs;
        this.workspace = workspace;
        this.allowance = allowance;
        this.budget = budget;
        keep(slabs.size(), end);
        lost = sweep(slabs.size(), 0, progress);
    }

    /** q at a cut. Cuts must be asked for in rising order, and the memory of earlier ones is then reused. */
    TileWindow at(int cut) {
        while (kept.firstKey() < cut) {
            forget(kept.firstKey());
        }
        if (kept.firstKey() > cut) {
            sweep(kept.firstKey(), cut, Progress.silent());
        }
        return Objects.requireNonNull(kept.get(cut));
    }

    /** Hands on the memory of the windows still kept. */
    void release() {
        while (!kept.isEmpty()) {
            forget(kept.firstKey());
        }
    }

    private double sweep(int from, int to, Progress progress) {
        TileWindow window = Objects.requireNonNull(kept.get(from));
        // Its tables are large, and must not stay while the windows wait for the forward sweep.
        Lookahead jobs = new Lookahead(this::prepare);
        long before = bytes;
        double total = plan.backwardWork(slabs.subList(to, from));
        double done = 0;
        double dropped = 0;
        int spacing = 1;
        for (int cut = from - 1; cut >= to; cut--) {
            double work = plan.backwardWork(slabs.subList(cut, cut + 1));
            SlabCrossing.Job job = jobs.take(cut);
            int following = cut > to ? cut - 1 : -1;
            TileWindow.Pruned crossed = new SlabCrossing(plan, workspace, window, job, allowance / 3)
                    .run(() -> jobs.prepare(following), progress.part(done / total, (done + work) / total));
            TileWindow wide = crossed.window();
            double[] past = slabs.get(cut).past();
            TileWindow.Pruned pruned = wide.prune(tile -> mass(wide, tile, past), allowance / 6, workspace);
            done += work;
            dropped += crossed.lost() + pruned.lost();
            if (!kept.containsKey(cut + 1)) {
                window.release(workspace);
            }
            window = pruned.window();
            if ((from - cut) % spacing == 0 || cut == to) {
                keep(cut, window);
            }
            // Once there are gaps, half the room is left for filling them. Two windows stay, so gaps always halve.
            while (bytes - before > (budget - before) / (spacing == 1 ? 1 : 2) && 4 * spacing <= from - cut) {
                spacing *= 2;
                for (int other = from - spacing / 2; other > cut; other -= spacing) {
                    forget(other);
                }
            }
        }
        return dropped;
    }

    private SlabCrossing.Job prepare(int index, double[] spare) {
        Slab slab = slabs.get(index);
        Step step = slab.step();
        Slab.Series series = slab.series(step, allowance / 6, 0);
        double[] exit = slab.entry(step);
        double[] past = slab.past();
        Arrays.setAll(past, x -> past[x] * exit[x]);
        return new SlabCrossing.Job(
                TileLayout.backward(step),
                series,
                slab.lo,
                Scale.ones(slab.rows()).mantissa,
                exit,
                step.worth(true, past, series.terms().weights, spare),
                TileLayout.BACKWARD.laneCosts(1),
                plan.problem.count() / LANES);
    }

    private static double mass(TileWindow window, int tile, double[] past) {
        double[] cells = window.tiles[tile];
        double mass = 0;
        for (int x = 0; x < past.length; x++) {
            double even = 0;
            double odd = 0;
            for (int lane = x * LANES; lane < (x + 1) * LANES; lane += 2) {
                even += cells[lane];
                odd += cells[lane + 1];
            }
            mass += past[x] * window.factor[x] * (even + odd);
        }
        return mass;
    }

    private void keep(int cut, TileWindow window) {
        kept.put(cut, window);
        bytes += window.bytes();
    }

    private void forget(int cut) {
        TileWindow window = kept.remove(cut);
        if (window != null) {
            bytes -= window.bytes();
            window.release(workspace);
        }
    }
}
