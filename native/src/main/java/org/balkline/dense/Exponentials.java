package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.SolveException;
import org.jblas.DoubleMatrix;
import org.jblas.MatrixFunctions;

/** Section 4's products of matrix exponentials, from one output time or period's end to the next. */
final class Exponentials {
    /** Rounding grows with the fastest rate times the horizon, and is near 1e-11 here. */
    private static final double STIFFEST = 1e5;
    /**
     * The Padé approximant in {@code expm} is right for up to 26 jumps. Beyond them its tiny entries are wrong, and an
     * unlikely K would rest on those. So each exponential covers a step so short that a few jumps are enough.
     */
    private static final int JUMPS_PER_STEP = 3;

    private record Interval(int period, double length) {}

    private final BalkingQueue queue;
    private final StateSpace states;
    private final int moments;
    private final int steps;
    private final double[] cuts;
    /** Neighbours of one length are equal, and share an exponential. */
    private final List<Interval> intervals = new ArrayList<>();

    Exponentials(BalkingQueue queue, StateSpace states, int moments, double[] times) {
        this.queue = queue;
        this.states = states;
        this.moments = moments;
        int phases = IntStream.rangeClosed(0, states.longest(states.joined))
                .map(states::phases)
                .max()
                .orElseThrow();
        steps = 1 + (states.joined * (phases + 1) + moments) / JUMPS_PER_STEP;
        DoubleStream ends = IntStream.range(-1, queue.periodCount()).mapToDouble(n -> n < 0 ? 0 : queue.periodEnd(n));
        cuts = DoubleStream.concat(ends, Arrays.stream(times).map(Math::abs))
                .sorted()
                .distinct()
                .toArray();
        Interval last = new Interval(0, Double.NaN);
        for (int cut = 1; cut < cuts.length; cut++) {
            int period = last.period() + (cuts[cut] > queue.periodEnd(last.period()) ? 1 : 0);
            double length = cuts[cut] - cuts[cut - 1];
            double rounding = Math.min(2 * Math.ulp(cuts[cut]), 1e-12 * length);
            boolean same = period == last.period() && Math.abs(length - last.length()) <= rounding;
            last = same ? last : new Interval(period, length);
            intervals.add(last);
        }
    }

    /** The index of an output time in the results of {@link #forward} and {@link #backward}. */
    int cut(double time) {
        return Arrays.binarySearch(cuts, Math.abs(time));
    }

    /** Roughly the floating-point operations of both sweeps, with those bound by memory counted five times. */
    double operations() {
        long exponentials = IntStream.range(0, intervals.size())
                .filter(i -> i == 0 || !intervals.get(i).equals(intervals.get(i - 1)))
                .count();
        double order = (moments + 1.0) * states.size();
        double size = states.size();
        return 15.0 * exponentials * (Math.pow(order, 3) + Math.pow(size, 3))
                + 10.0 * steps * intervals.size() * (order * order + size * size);
    }

    /** Theorem 6: the vector of p⁽ⁱ⁾/i! at every cut. */
    double[][] forward() {
        double[] start = Arrays.copyOf(queue.mechanism(0).initial(), (moments + 1) * states.size());
        return sweep(start, false, period -> new Matrices(queue, states, period).qTilde(moments));
    }

    /** Lemma 2: q at every cut. */
    double[][] backward() {
        double[] end = new double[states.size()];
        Arrays.fill(end, states.levelStart(states.joined), end.length, 1);
        return sweep(end, true, period -> new Matrices(queue, states, period).q());
    }

    private double[][] sweep(double[] first, boolean backward, IntFunction<DoubleMatrix> generator) {
        double[][] atCut = new double[cuts.length][];
        atCut[backward ? intervals.size() : 0] = first;
        DoubleMatrix vector = new DoubleMatrix(first);
        DoubleMatrix step = DoubleMatrix.EMPTY;
        Interval last = null;
        for (int done = 0; done < intervals.size(); done++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
            }
            int index = backward ? intervals.size() - 1 - done : done;
            Interval interval = intervals.get(index);
            if (!interval.equals(last)) {
                step = exponential(generator.apply(interval.period()), interval);
                // The forward vector is a row, which jblas multiplies faster as a column.
                step = backward ? step : step.transpose();
                last = interval;
            }
            for (int m = 0; m < steps; m++) {
                vector = step.mmul(vector);
            }
            atCut[backward ? index : index + 1] = vector.toArray();
        }
        return atCut;
    }

    private DoubleMatrix exponential(DoubleMatrix generator, Interval interval) {
        int period = interval.period();
        double jumps =
                generator.normmax() * (queue.periodEnd(period) - (period == 0 ? 0 : queue.periodEnd(period - 1)));
        if (!(jumps <= STIFFEST)) {
            throw new SolveException("the dense reference would lose its accuracy: the fastest rate times its period's"
                    + " length is " + (float) jumps + ", above " + (int) STIFFEST);
        }
        return MatrixFunctions.expm(generator.mul(interval.length() / steps));
    }
}
