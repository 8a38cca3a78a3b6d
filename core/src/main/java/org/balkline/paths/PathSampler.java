package org.balkline.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.balkline.chain.Step;
import org.balkline.day.Tally;
import org.balkline.day.TransitionKind;
import org.balkline.guide.Guide;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;
import org.balkline.runtime.HeapBudget;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Draws paths from the tilted law, and keeps those with a count of exactly K. The guide's h turns the tilted weights into
 * transition probabilities. Many attempts cross each slab together, so its table is built once for all of them, and
 * the few that succeed are run again from their seeds to record their events.
 */
public final class PathSampler {
    private static final int BATCH = 1 << 16;

    /** One attempt. */
    private static final class Walker {
        final long seed;
        final SplittableRandom random;
        final @Nullable PathEvents events;
        int row;
        int counted;

        Walker(long seed, boolean record) {
            this.seed = seed;
            random = new SplittableRandom(seed);
            SplittableRandom forTimes = random.split();
            events = record ? new PathEvents(forTimes) : null;
        }
    }

    private final SlabPlan plan;
    private final Guide guide;
    private final int wanted;
    private final double allowance;
    private final double attemptsPerPath;
    private double[] worth = {};

    public PathSampler(SlabPlan plan, double tolerance, double accepted) {
        attemptsPerPath = 1 / accepted;
        this.plan = plan;
        guide = plan.guide;
        wanted = guide.chain.problem.count();
        allowance = 0.1 * tolerance * accepted * guide.total / plan.size();
    }

    /** The first paths of a seed are the same for any count. */
    public void draw(int count, long seed, Consumer<PathEvents> each, Progress progress) {

        double stepsPerAttempt = plan.steps + plan.size();
        Limits.check("paths", "sampled steps", count * attemptsPerPath * stepsPerAttempt, Limits.SAMPLED_STEPS);
        double balked = plan.last().last.mean(Tally.BALKED);
        HeapBudget.require(
                "the sample paths",
                24 * (count * (2.0 * Math.max(wanted, plan.problem.arrivals - balked) + balked + 20)));
        SplittableRandom seeds = new SplittableRandom(seed);
        double attempts = 0;
        for (int found = 0; found < count; ) {
            int size = (int) Math.min((count - found + 1) * attemptsPerPath + attempts / 16, BATCH);
            attempts += size;
            Limits.check("paths", "or more sampled steps", attempts * stepsPerAttempt, 4 * Limits.SAMPLED_STEPS);
            List<Walker> walkers = new ArrayList<>();
            seeds.longs(size).forEach(own -> walkers.add(new Walker(own, false)));
            double share = Math.min(size / attemptsPerPath / count, 0.99 - (double) found / count);
            walk(walkers, progress.part((double) found / count, (double) found / count + share));

            List<Walker> accepted = new ArrayList<>();
            walkers.stream().limit(count - found).forEach(walker -> accepted.add(new Walker(walker.seed, true)));
            walk(accepted, Progress.silent());
            accepted.forEach(walker -> each.accept(Objects.requireNonNull(walker.events)));
            found += accepted.size();
        }
    }

    /** Leaves in the list the walkers that end with a count of K. */
    private void walk(List<Walker> walkers, Progress progress) {
        double[] start = guide.startingMass;
        for (Walker walker : walkers) {
            double left = walker.random.nextDouble() * guide.total;
            for (int row = 0; row < start.length && left >= 0; row++) {
                walker.row = start[row] > 0 ? row : walker.row;
                left -= start[row] * guide.start.mantissa[row];
            }
        }
        for (int index = 0; index < plan.size() && !walkers.isEmpty(); index++) {
            Slab slab = plan.slabs.get(index);
            Step step = slab.step();
            double[] weights = slab.series(step, allowance, 0).terms().weights;
            double[] future = slab.future();
            double[] entry = slab.entry(step);
            worth = step.worth(false, future, weights, worth);
            int[] visited = new int[weights.length];
            TransitionKind[] kinds = new TransitionKind[weights.length];
            walkers.removeIf(walker ->
                    !enters(walker, slab, entry) || !crosses(walker, slab, step, weights, future, visited, kinds));
            progress.report((index + 1.0) / plan.size());
        }
        double[] terminal = plan.last().terminal();
        double[] future = plan.last().future();
        walkers.removeIf(walker -> {
            int x = walker.row - plan.last().lo;
            return walker.counted != wanted || walker.random.nextDouble() * future[x] >= terminal[x];
        });
    }

    /** h at a cut is an upper bound, so a walker goes on with the share of it that the slab bears out. */
    private boolean enters(Walker walker, Slab slab, double[] entry) {
        int x = walker.row - slab.lo;
        return x >= 0
                && x < slab.rows()
                && walker.random.nextDouble() * slab.startFuture(walker.row) < worth[x] * entry[x];
    }

    private boolean crosses(
            Walker walker,
            Slab slab,
            Step step,
            double[] weights,
            double[] future,
            int[] visited,
            TransitionKind[] kinds) {
        Progress.checkInterrupt();
        int x = walker.row - slab.lo;
        int m = 0;
        for (; ; m++) {
            visited[m] = x;
            kinds[m] = TransitionKind.PHASE;
            int later = (m + 1) * step.size;
            double left = walker.random.nextDouble() * worth[later - step.size + x] - weights[m] * future[x];
            if (left < 0 || m + 1 == weights.length) {
                break;
            }
            for (int edge = step.first[x]; edge < step.first[x + 1]; edge++) {
                left -= step.factor[edge] * worth[later + step.target[edge]];
                if (left < 0) {
                    kinds[m] = step.kind[edge];
                    walker.counted += edge >= step.firstCounted[x] ? 1 : 0;
                    x = step.target[edge];
                    break;
                }
            }
        }
        walker.row = slab.lo + x;
        if (walker.events != null) {
            walker.events.add(slab, step, guide.chain.rows(slab.last.period), visited, kinds, m);
        }
        return walker.counted <= wanted;
    }
}
