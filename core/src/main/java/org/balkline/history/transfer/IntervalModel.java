package org.balkline.history.transfer;

import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.balkline.propagation.Propagator;
import org.balkline.propagation.RateMatrix;
import org.balkline.propagation.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * All that matters of an interval but for its arrival rate: the length, staff, service and rule of each period in it.
 * Intervals that agree in these share one model, and its grid of rates. Node j of the grid is the rate e^(j·spacing).
 */
public final class IntervalModel {
    /**
     * A period, or as much of it as lies in the interval.
     *
     * @param shape its arrival rate, as a multiple of the interval's mean rate
     */
    record Part(CappedPeriod period, double length, double shape) {
        /** Roughly the law of the state at its end, whatever it started from, at a mean rate of the interval. */
        double[] typical(double rate) {
            return Propagator.of(RateMatrix.of(period.generator.moves(rate * shape)))
                    .typical(length);
        }
    }

    /** Fewer arrivals than this are as good as none. */
    private static final double FEWEST_ARRIVALS = 1e-7;

    public final double length;

    final List<Part> parts;

    /** Every count that was seen in such an interval. */
    final SortedSet<Integer> counts = new TreeSet<>();

    private final @Nullable SparseMatrix[] handovers;
    private double spacing;
    private int lowestNode;
    private int highestNode;

    IntervalModel(List<Part> parts) {
        this.parts = parts;
        length = parts.stream().mapToDouble(Part::length).sum();
        handovers = new SparseMatrix[parts.size()];
        for (int part = 1; part < parts.size(); part++) {
            handovers[part] =
                    parts.get(part - 1).period().handoverTo(parts.get(part).period());
        }
    }

    /** Called once, when all counts are in. */
    void layGrid(double step, double highestRate) {
        spacing = step;
        lowestNode = (int) Math.floor(Math.log(FEWEST_ARRIVALS / length) / step);
        highestNode = (int) Math.ceil(Math.log(highestRate) / step);
    }

    public double spacing() {
        return spacing;
    }

    /** Rates below this node are treated as if they were at it. */
    public int lowestNode() {
        return lowestNode;
    }

    /** Rates above this node are treated as if they were at it. */
    public int highestNode() {
        return highestNode;
    }

    double rate(int node) {
        return Math.exp(node * spacing);
    }

    int mostCounted() {
        return counts.isEmpty() ? 0 : Math.max(counts.last(), 0);
    }

    CappedPeriod first() {
        return parts.get(0).period();
    }

    CappedPeriod last() {
        return parts.get(parts.size() - 1).period();
    }

    /** Vectors on the rows of the part before this one, as this part starts. */
    double[] handOver(int part, double[] vectors, int width) {
        SparseMatrix handover = handovers[part];
        return handover == null ? vectors : handover.forward(vectors, width);
    }
}
