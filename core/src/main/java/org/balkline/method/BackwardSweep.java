package org.balkline.method;

import static org.balkline.kernel.Stencil.LANES;

import java.util.Arrays;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Sweeps q from the horizon to time 0, then serves it to the forward sweep in the opposite order. When the windows
 * outgrow their memory, evenly spaced ones are kept, and those between are recomputed to the same bits.
 */
final class BackwardSweep {
    /** The mass dropped. */
    final double lost;

    private final Plan plan;
    private final Crew crew;
    private final int joined;
    private final double allowance;
    private final long budget;
    private final TreeMap<Integer, Window> kept = new TreeMap<>();
    private long bytes;
    private double[] worth = {};

    /** Loses at most {@code allowance} in all, and keeps about {@code budget} bytes of windows at most. */
    BackwardSweep(Plan plan, Crew crew, double allowance, long budget, Progress progress) {
        this.plan = plan;
        this.crew = crew;
        this.allowance = allowance / plan.size();
        this.budget = budget;
        joined = plan.guide.chain.problem.joined;
        Slab last = plan.slabs.get(plan.size() - 1);
        keep(plan.size(), Window.start(Payload.PROBABILITY, last.lo, last.future()));
        lost = sweep(plan.size(), 0, progress);
    }

    /** q at a cut. Cuts must be asked for in rising order. */
    Future at(int cut) {
        while (kept.firstKey() < cut) {
            forget(kept.firstKey());
        }
        if (kept.firstKey() > cut) {
            sweep(kept.firstKey(), cut, new Progress(fraction -> {}));
        }
        return Future.of(Objects.requireNonNull(kept.get(cut)), joined);
    }

    private double sweep(int from, int to, Progress progress) {
        Window window = Objects.requireNonNull(kept.get(from));
        long before = bytes;
        double total = plan.backwardWork(from, to);
        double done = 0;
        double dropped = 0;
        int spacing = 1;
        for (int cut = from - 1; cut >= to; cut--) {
            double work = plan.backwardWork(cut);
            Window.Pruned next = cross(plan.slabs.get(cut), window, progress.part(done / total, (done + work) / total));
            done += work;
            dropped += next.lost();
            if (!kept.containsKey(cut + 1)) {
                crew.give(window);
            }
            window = next.window();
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

    private Window.Pruned cross(Slab slab, Window from, Progress progress) {
        Step step = slab.step();
        Slab.Series series = slab.series(step, allowance / 6, 0);
        double[] exit = slab.entry(step);
        double[] past = slab.past();
        Arrays.setAll(past, x -> past[x] * exit[x]);
        worth = step.worth(true, past, series.terms().weights, worth);
        double[] ones = Scale.ones(slab.rows()).mantissa;
        var job = new Crossing.Job(
                Payload.backward(step),
                series.terms(),
                slab.lo,
                ones,
                worth,
                Payload.PROBABILITY.laneCosts(1),
                joined / LANES);
        Window.Pruned crossed = new Crossing(crew, from, job, allowance / 3).run(exit, progress);
        Window wide = crossed.window();
        Window.Pruned pruned = wide.prune(tile -> mass(wide.tiles[tile], past), allowance / 6);
        return new Window.Pruned(pruned.window(), series.lost() + crossed.lost() + pruned.lost());
    }

    private static double mass(double[] tile, double[] past) {
        double mass = 0;
        for (int x = 0; x < past.length; x++) {
            double sum = 0;
            for (int lane = 0; lane < LANES; lane++) {
                sum += tile[x * LANES + lane];
            }
            mass += past[x] * sum;
        }
        return mass;
    }

    private void keep(int cut, Window window) {
        kept.put(cut, window);
        bytes += window.bytes();
    }

    private void forget(int cut) {
        Window window = kept.remove(cut);
        bytes -= window == null ? 0 : window.bytes();
    }
}
