package org.balkline.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.InvalidInputException;
import org.balkline.SolveException;

/**
 * A small case solved by Theorems 5 and 6 with dense matrix exponentials. Immutable.
 *
 * <p>A case that is too large is refused at once with an {@link InvalidInputException}. A {@link SolveException} means
 * that jblas does not load, or that doubles cannot hold the answer. A mechanism of the user's own is taken to be valid.
 */
public final class DenseReference {
    /** The most rows in the matrix of Theorem 6, which has (J + 1)|Ω|. At this size expm needs about 400 MB. */
    private static final int ROWS = 2_000;
    /** Some tens of seconds. */
    private static final double OPERATIONS = 3e11;
    /** Leaves room for the states that matter above the smallest double. */
    private static final double RAREST = 1e-250;
    /** What cutting off the join count may take from any value, without the condition. */
    private static final double CUT_OFF = 1e-13;

    private final double logProbability;
    private final List<DenseLaw> series;

    private DenseReference(double logProbability, List<DenseLaw> series) {
        this.logProbability = logProbability;
        this.series = List.copyOf(series);
    }

    /** {@return why jblas does not work here, or nothing if it does} */
    public static Optional<String> problem() {
        return Jblas.PROBLEM;
    }

    /** {@return the law given that K = {@code joined} customers joined, with J = {@code moments}} */
    public static DenseReference givenJoined(BalkingQueue queue, int joined, int moments, double... times) {
        if (joined < 0) {
            throw new InvalidInputException("joined", "must be at least 0, but is " + joined);
        }
        return solve(queue, joined, true, moments, times);
    }

    /** {@return the law without the condition, on every k that holds more than negligible mass} */
    public static DenseReference unconditioned(BalkingQueue queue, int moments, double... times) {
        return solve(queue, mostJoined(queue, Math.max(moments, 2)), false, moments, times);
    }

    /** {@return ln Pr[A(T) = K], or 0 without the condition} */
    public double logProbability() {
        return logProbability;
    }

    /** {@return the law at each time asked for, in the order asked} */
    public List<DenseLaw> series() {
        return series;
    }

    /** {@return the law at one of the times asked for} */
    public DenseLaw at(double time) {
        return series.stream().filter(law -> law.time() == time).findFirst().orElseThrow();
    }

    private static DenseReference solve(
            BalkingQueue queue, int joined, boolean conditioned, int moments, double[] times) {
        if (moments < 0 || moments >= ROWS) {
            throw new InvalidInputException("moments", "must be from 0 to " + (ROWS - 1) + ", but is " + moments);
        }
        for (double time : times) {
            if (!(time >= 0 && time <= queue.horizon())) {
                throw new InvalidInputException("times", "must lie between 0 and the horizon, but one is " + time);
            }
        }
        String key = conditioned ? "joined" : "horizon";
        String tooLarge = (conditioned ? Integer.toString(joined) : Double.toString(queue.horizon()))
                + " is too large for the dense reference, ";
        StateSpace states = StateSpace.of(
                queue,
                joined,
                ROWS / (moments + 1),
                new InvalidInputException(
                        key,
                        tooLarge + "whose matrix would have over " + ROWS + " rows; lower it, or use fewer moments"
                                + " or phases"));
        if (problem().isPresent()) {
            throw new SolveException(
                    "the dense reference cannot run: " + problem().get());
        }
        Exponentials exponentials = new Exponentials(queue, states, moments, times);
        if (exponentials.operations() > OPERATIONS) {
            throw new InvalidInputException(
                    key, tooLarge + "which would take too long; lower it, or use fewer moments, periods or times");
        }
        double[][] p = exponentials.forward();
        double[][] q = conditioned ? exponentials.backward() : ones(p.length, states.size());
        double probability = conditioned ? dot(p[0], q[0]) : 1;
        if (!(probability >= RAREST)) {
            throw new SolveException("the dense reference cannot condition on " + joined
                    + " joined: that cannot happen, or its probability is below 1e-250");
        }
        List<DenseLaw> series = new ArrayList<>();
        for (double time : times) {
            int cut = exponentials.cut(time);
            series.add(new DenseLaw(time, states, product(p[cut], q[cut])));
        }
        return new DenseReference(Math.log(probability), series);
    }

    /** Theorem 5. Its denominator Pr[A(T) = K] equals p·q at every time. */
    private static double[][] product(double[] p, double[] q) {
        double[][] pi = new double[p.length / q.length][q.length];
        double probability = dot(p, q);
        double factorial = 1;
        for (int i = 0; i < pi.length; i++) {
            factorial *= Math.max(i, 1);
            for (int state = 0; state < q.length; state++) {
                pi[i][state] = factorial * (p[i * q.length + state] * q[state] / probability);
            }
        }
        return pi;
    }

    private static double dot(double[] p, double[] q) {
        return IntStream.range(0, q.length).mapToDouble(i -> p[i] * q[i]).sum();
    }

    private static double[][] ones(int cuts, int size) {
        double[] one = new double[size];
        Arrays.fill(one, 1);
        double[][] atCut = new double[cuts][];
        Arrays.fill(atCut, one);
        return atCut;
    }

    /** Arrivals N are Poisson with mean Λ, so paths past k take at most Λʲ Pr[N > k − j] from a moment of order j. */
    private static int mostJoined(BalkingQueue queue, int order) {
        double mean = 0;
        for (int n = 0; n < queue.periodCount(); n++) {
            mean += queue.arrivalRate(n) * (queue.periodEnd(n) - (n == 0 ? 0 : queue.periodEnd(n - 1)));
        }
        double logTerm = order * Math.log(Math.max(mean, 1)) - mean;
        for (int count = 1; count < ROWS; count++) {
            logTerm += Math.log(mean / count);
            // Past the mean, the tail is below a geometric series.
            if (count > mean && Math.exp(logTerm) / (1 - mean / count) < CUT_OFF) {
                return count - 1 + order;
            }
        }
        return ROWS;
    }
}
