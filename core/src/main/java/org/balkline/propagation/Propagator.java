package org.balkline.propagation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.balkline.runtime.Limits;
import org.balkline.runtime.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Advances vectors over a time: x·e^(At). It takes whichever {@link StepMethod} is cheapest for that time, and the next
 * if that one gives up. It keeps what the methods have prepared, so it is for one thread at a time.
 *
 * <p>The tolerance is on the sum of the absolute errors, as a share of that sum over the start. The Poisson series and
 * squaring hold it as a bound, and rational steps as an estimate. Those can also leave values a little below 0.
 */
public final class Propagator {
    /** The vector after a time, and its integral over that time: for a law, the time spent in each state. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Passage(double[] end, double[] integral) {}

    private final RateMatrix matrix;
    private final Runnable checkStop;
    private final List<StepMethod> methods;

    /** {@code checkStop} throws if the work should end. */
    public Propagator(RateMatrix matrix, Runnable checkStop) {
        this.matrix = matrix;
        this.checkStop = checkStop;
        PoissonSeries series = new PoissonSeries(matrix, checkStop);
        methods = List.of(series, new Squaring(matrix, series), new RationalSteps(matrix, checkStop));
    }

    /** For work on the calling thread. */
    public static Propagator of(RateMatrix matrix) {
        return new Propagator(matrix, Progress::checkInterrupt);
    }

    public int rows() {
        return matrix.rows();
    }

    /** What the cheapest method expects a time to cost, in about the time of one product. */
    public double cost(double time, double tolerance) {
        return ranked(time, tolerance)[0].cost(time, tolerance);
    }

    private StepMethod[] ranked(double time, double tolerance) {
        StepMethod[] ranked = methods.toArray(StepMethod[]::new);
        Arrays.sort(ranked, Comparator.comparingDouble(method -> method.cost(time, tolerance)));
        return ranked;
    }

    public double[] advance(double[] start, double time, double tolerance) {
        return advance(new double[][] {start}, time, tolerance)[0];
    }

    /** The same with a vector for each lane. The tolerance is for the first. */
    public double[][] advance(double[][] lanes, double time, double tolerance) {
        return advance(lanes, time, tolerance, null);
    }

    /** The integral may err by the tolerance times the time. */
    public Passage integrate(double[] start, double time, double tolerance) {
        double[] integral = new double[start.length];
        return new Passage(advance(new double[][] {start}, time, tolerance, integral)[0], integral);
    }

    /**
     * Roughly the law after a time, from an even spread over the states. Unlike the result of {@link #advance}, it keeps
     * the proportions among states that are far too rare for any tolerance.
     */
    public double[] typical(double time) {
        return ImplicitEuler.typical(matrix, time, checkStop);
    }

    /**
     * The lanes after a time to about three digits, unchecked, for a queue of at most {@code cap} customers. Each lane may
     * hold several vectors, with a state's entries side by side.
     */
    public double[][] advanceRoughly(double[][] lanes, double time, int cap) {
        return ImplicitEuler.advance(matrix, lanes, time, cap, checkStop);
    }

    private double[][] advance(double[][] start, double time, double tolerance, double @Nullable [] integral) {
        if (time == 0) {
            return Arrays.stream(start).map(double[]::clone).toArray(double[][]::new);
        }
        StepMethod[] ranked = ranked(time, tolerance);
        double[][] end = null;
        for (int rank = 0; end == null; rank++) {
            Limits.check("horizon", "products", ranked[rank].cost(time, tolerance), Limits.UPDATES);
            double next = rank + 1 < ranked.length ? ranked[rank + 1].cost(time, tolerance) : Limits.UPDATES;
            end = ranked[rank].advance(start, time, tolerance, integral, Math.min(next, Limits.UPDATES));
        }
        return end;
    }
}
