package org.balkline.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The slabs of a solve, with estimates of their cost. Cut c is the start of slab c. */
final class Plan {
    /** Rows times steps in the table that prices dropped cells. */
    private static final double TABLE = 3e6;
    /** Standard deviations across a window. */
    private static final double WIDTH = 18;

    final Guide guide;
    final List<Slab> slabs = new ArrayList<>();
    /** The expected steps up to each cut. */
    private final double[] stepsBefore;

    private final double deviation;

    Plan(Guide guide) {
        this.guide = guide;
        // A long slab spends a smaller share on the series' tail, but lets the window spread before it is pruned.
        double target = Math.max(
                Double.parseDouble(System.getProperty("slab", "4")) * Math.sqrt(Forecast.steps(guide.chain)),
                Guide.STEPS + 1);
        for (int stretch = guide.stretches.size() - 1; stretch >= 0; ) {
            Slab slab = new Slab(guide, stretch);
            int mostRows = slab.rows() + slab.rows() / 12 + 1;
            while (slab.canGrow()) {
                Progress.checkInterrupt();
                Slab grown = slab.grown();
                if (!grown.fitsScale || grown.rows() > mostRows || grown.steps > Math.min(target, TABLE / mostRows)) {
                    break;
                }
                slab = grown;
            }
            slabs.add(slab);
            stretch = slab.firstStretch() - 1;
        }
        Collections.reverse(slabs);
        stepsBefore = new double[slabs.size() + 1];
        for (int c = 0; c < slabs.size(); c++) {
            stepsBefore[c + 1] = stepsBefore[c] + slabs.get(c).steps;
        }
        Problem problem = guide.chain.problem;
        double joins = problem.arrivals - slabs.get(slabs.size() - 1).last.balked;
        deviation = Math.sqrt(problem.conditioned() ? guide.tilt.variance() : Math.max(joins, 0));
    }

    int size() {
        return slabs.size();
    }

    double steps() {
        return stepsBefore[size()];
    }

    /** Roughly the updates of both sweeps. */
    double work(Payload payload) {
        return IntStream.range(0, size())
                .mapToDouble(slab -> backwardWork(slab) + forwardWork(slab, payload))
                .sum();
    }

    /** Roughly the updates of the backward sweep from one cut down to another. */
    double backwardWork(int from, int to) {
        return IntStream.range(to, from).mapToDouble(this::backwardWork).sum();
    }

    /** Roughly the updates of the backward sweep in one slab. */
    double backwardWork(int slab) {
        return guide.chain.problem.conditioned() ? rowSteps(slab) * width(1 - elapsed(slab)) : 0;
    }

    /** Roughly the updates of the forward sweep in one slab. */
    double forwardWork(int slab, Payload payload) {
        return rowSteps(slab) * forwardLanes(slab, payload);
    }

    /** Roughly the most memory that the windows in use take at once. */
    double windowBytes(Payload payload) {
        double cells = 0;
        for (int slab = 0; slab < size(); slab++) {
            double backward = guide.chain.problem.conditioned() ? width(1 - elapsed(slab)) : 0;
            double forward = forwardLanes(slab, payload);
            // A sweep holds the window before a slab, the current term and the sum.
            cells = Math.max(cells, slabs.get(slab).rows() * (3 * Math.max(forward, backward) + backward + 400));
        }
        return Double.BYTES * cells;
    }

    private double forwardLanes(int slab, Payload payload) {
        double share = elapsed(slab) * (guide.chain.problem.conditioned() ? 1 - elapsed(slab) : 1);
        return payload.planes * payload.block * (payload.countsJoins ? width(share) : 1);
    }

    private double rowSteps(int slab) {
        double steps = slabs.get(slab).steps;
        return slabs.get(slab).rows() * (steps + 9 * Math.sqrt(steps) + 10);
    }

    private double elapsed(int slab) {
        return (stepsBefore[slab] + stepsBefore[slab + 1]) / (2 * steps());
    }

    private double width(double shareOfVariance) {
        return Math.min(WIDTH * deviation * Math.sqrt(shareOfVariance), guide.chain.problem.mostJoined) + 32;
    }
}
