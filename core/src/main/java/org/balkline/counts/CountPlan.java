package org.balkline.counts;

import static org.balkline.kernel.Stencil.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.balkline.chain.Problem;
import org.balkline.day.Tally;
import org.balkline.guide.Guide;
import org.balkline.guide.Slab;
import org.balkline.guide.SlabPlan;

/** Groups the slabs into legs, and estimates the count window's work and memory. */
final class CountPlan {
    /** Standard deviations across a window. */
    private static final double WIDTH = 18;
    /** Backward windows that take less than this in all are simply kept. */
    private static final double FEW_BYTES = 16e6;
    /** A leg of fewer slabs would save too little to pay for crossing it twice. */
    private static final int SLABS_IN_A_LEG = 8;
    /** Legs stay this short so that several fit in memory at once. */
    private static final int MOST_SLABS = 48;
    /** A leg branches if crossing it in one go adds at most this share to the forward sweep. */
    private static final double DETOUR = 0.25;

    /** The slabs between two cuts, as one that does not stop at output times. */
    record Leg(Slab whole, int from, int to) {
        boolean isLong() {
            return to - from > 1;
        }
    }

    final Guide guide;
    final Problem problem;
    final List<Slab> slabs;
    final List<Leg> legs = new ArrayList<>();
    final int mostRows;

    /** For each stretch, the share of the steps that come before the middle of its slab. */
    private final double[] elapsed;

    private final double deviation;

    CountPlan(SlabPlan plan) {
        guide = plan.guide;
        problem = plan.problem;
        slabs = plan.slabs;
        mostRows = slabs.stream().mapToInt(Slab::rows).max().orElseThrow();
        elapsed = new double[guide.stretches.size()];
        double before = 0;
        for (int index = 0; index < size(); index++) {
            Slab slab = slabs.get(index);
            int end = index + 1 < size() ? slabs.get(index + 1).firstStretch() : elapsed.length;
            Arrays.fill(elapsed, slab.firstStretch(), end, Math.min((before + slab.steps / 2) / plan.steps, 1));
            before += slab.steps;
        }
        double joins = problem.arrivals - plan.last().last.mean(Tally.BALKED);
        deviation = Math.sqrt(problem.conditioned() ? guide.tilt.variance() : Math.max(joins, 0));
        chooseLegs(plan.slabSteps / 3);
    }

    private void chooseLegs(double legSteps) {
        double cells = slabs.stream()
                .mapToDouble(slab -> slab.rows() * backwardLanes(slab))
                .sum();
        // The square root balances the windows inside a leg against those kept between legs.
        int mostSlabs = (int) Math.max(Math.sqrt(size()), MOST_SLABS);
        for (int to = size(); to > 0; to = legs.get(legs.size() - 1).from()) {
            Slab last = slabs.get(to - 1);
            Leg leg = new Leg(last, to - 1, to);
            if (Double.BYTES * cells > FEW_BYTES && last.steps < legSteps / SLABS_IN_A_LEG) {
                Slab whole = SlabPlan.grow(
                        last, legSteps, slabs.get(Math.max(to - mostSlabs, 0)).firstStretch(), true);
                int from = to - 1;
                while (slabs.get(from).firstStretch() > whole.firstStretch()) {
                    from--;
                }
                boolean endsAtCut = slabs.get(from).firstStretch() == whole.firstStretch();
                leg = endsAtCut && to - from >= SLABS_IN_A_LEG ? new Leg(whole, from, to) : leg;
            }
            legs.add(leg);
        }
        Collections.reverse(legs);
    }

    int size() {
        return slabs.size();
    }

    boolean hasLongLegs() {
        return legs.size() < size();
    }

    /** Roughly the updates of a whole solve. */
    double work(TileLayout layout) {
        return firstSweepWork() + work(0, size(), layout);
    }

    /** Roughly the updates before the forward sweep starts. */
    double firstSweepWork() {
        return backwardWork(legs.stream().map(Leg::whole).toList());
    }

    double backwardWork(List<Slab> some) {
        return some.stream()
                .mapToDouble(slab -> slab.rowSteps() * backwardLanes(slab))
                .sum();
    }

    /** Roughly the updates while the forward sweep stops at every cut between two. */
    double work(int from, int to, TileLayout layout) {
        List<Slab> some = slabs.subList(from, to);
        return some.stream().mapToDouble(slab -> forwardWork(slab, layout)).sum()
                + (hasLongLegs() ? backwardWork(some) : 0);
    }

    double forwardWork(Slab slab, TileLayout layout) {
        return slab.rowSteps() * forwardLanes(slab, layout);
    }

    /** Whether the times inside a leg are left to {@link LegBranches}. It must not depend on threads or the heap. */
    boolean branches(Leg leg) {
        List<Slab> some = slabs.subList(leg.from(), leg.to());
        return leg.isLong()
                && leg.whole().rowSteps()
                        <= DETOUR * some.stream().mapToDouble(Slab::rowSteps).sum();
    }

    /** Roughly the memory that the sweeps inside a leg take, if no window is recomputed. */
    double bytesInside(Leg leg, TileLayout layout) {
        Slab whole = leg.whole();
        double snapshots = (leg.to() - leg.from()) * (backwardLanes(whole) + 2 * LANES);
        return Double.BYTES * (whole.rows() * snapshots + cellsInUse(whole, layout));
    }

    /** Roughly the most memory that the windows in use take at once. */
    double windowBytes(TileLayout layout) {
        return Double.BYTES
                * slabs.stream()
                        .mapToDouble(slab -> cellsInUse(slab, layout))
                        .max()
                        .orElse(0);
    }

    private double cellsInUse(Slab slab, TileLayout layout) {
        // A sweep holds the window before a slab, the current term and the sum.
        double widest = Math.max(forwardLanes(slab, layout), backwardLanes(slab));
        return slab.rows() * (3 * widest + backwardLanes(slab) + 400);
    }

    private double backwardLanes(Slab slab) {
        return problem.conditioned() ? width(1 - elapsed[slab.firstStretch()]) : 0;
    }

    private double forwardLanes(Slab slab, TileLayout layout) {
        double past = elapsed[slab.firstStretch()];
        double share = past * (problem.conditioned() ? 1 - past : 1);
        return layout.planes * layout.block * (layout.keepsCount ? width(share) : 1);
    }

    private double width(double shareOfVariance) {
        return Math.min(WIDTH * deviation * Math.sqrt(shareOfVariance), problem.mostCounted()) + 32;
    }
}
