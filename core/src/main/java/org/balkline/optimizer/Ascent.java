package org.balkline.optimizer;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.runtime.Progress;

/**
 * Climbs to the likeliest parameters by Newton's method. The gradient must be exact, but the second derivatives may be
 * estimates, because the last few steps correct them as in L-BFGS.
 */
public final class Ascent {
    /** A step is at most one unit long, so this crosses any range of values several times. It only ends a runaway. */
    private static final int MOST_STEPS = 80;

    /** Each try damps a step four times more, so the last is under a hundredth of Newton's. */
    private static final int MOST_TRIES = 6;

    /** Nocedal and Wright advise 3 to 20 for L-BFGS. */
    private static final int REMEMBERED = 8;

    /** Longer steps than this say little about the curvature where they end. */
    private static final double SHORT_STEP = 0.25;

    /** A smaller gain that no step can realise is put down to the objective's own error. It is 1.4 standard errors. */
    private static final double NOISE = 1;

    /** A gain of a fifth of a standard error, which is not worth a second evaluation. */
    private static final double TOO_SMALL_TO_RETRY = 0.02;

    /** Damping raises the curvature of each parameter by this share or more, as in Marquardt's method. */
    private static final double LEAST_DAMPING = 0.02;

    /** The damping after a step has failed, which shortens the next by about a quarter. */
    private static final double FIRST_DAMPING = 0.3;

    /** Keeps the matrix regular where a parameter has no effect. It stands for a standard error of 30 units. */
    private static final double LEAST_CURVATURE = 1e-3;

    /** In units of the search. Beyond a factor of e² the curvature at the top says nothing of the doubt. */
    private static final double LOOSEST_ERROR = 2;

    /** A step, and the fall in the gradient along it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Secant(double[] step, double[] fall, double product) {}

    private final Objective objective;
    private final ParameterSpace space;
    private final Deque<Secant> secants = new ArrayDeque<>();
    private Evaluation here;
    private double gainLeft;
    private double lastGain;

    public Ascent(Objective objective, ParameterSpace space, Evaluation start) {
        this.objective = objective;
        this.space = space;
        here = start;
    }

    /** Goes on until a further step promises less than {@code tolerance} in the log-likelihood. */
    public void climb(double tolerance, Progress progress) {
        for (int step = 0; step < MOST_STEPS; step++) {
            double[] slope = slope(here);
            double damping = 0;
            double[] direction = direction(slope, damping);
            while (movesAVarianceFar(direction)) {
                secants.clear();
                damping = Math.max(2 * damping, LEAST_DAMPING);
                direction = direction(slope, damping);
            }
            gainLeft = dot(slope, direction) / 2;
            if (gainLeft < tolerance) {
                return;
            }
            Progress part = progress.part(1 - Math.pow(0.7, step), 1 - Math.pow(0.7, step + 1));
            for (int tries = 1; !advance(direction, part); tries++) {
                if (tries == MOST_TRIES || dot(slope, direction) / 2 < TOO_SMALL_TO_RETRY) {
                    return;
                }
                damping = secants.isEmpty() ? 4 * damping + FIRST_DAMPING : damping;
                secants.clear();
                direction = direction(slope, damping);
            }
            if (lastGain < tolerance / 4 && gainLeft < NOISE) {
                return;
            }
        }
    }

    /** Far from the top the curvature can all but vanish, and Newton's step then means nothing. */
    private boolean movesAVarianceFar(double[] direction) {
        return IntStream.range(0, direction.length)
                .anyMatch(i -> space.get(i).isVariance() && Math.abs(direction[i]) > 1);
    }

    public Evaluation top() {
        return here;
    }

    public boolean converged() {
        return gainLeft < NOISE;
    }

    /** The covariance of the parameters at the top. */
    public Information.Factor covariance() {
        double[] values = here.at;
        double[] diagonal = new double[values.length];
        Arrays.setAll(
                diagonal,
                i -> Math.max(
                        here.information.diagonal(i),
                        Math.pow(LOOSEST_ERROR * space.get(i).unit(values[i]), -2)));
        return here.information.factor(space.movable(here), diagonal);
    }

    private double[] slope(Evaluation at) {
        double[] values = at.at;
        boolean[] movable = space.movable(at);
        double[] slope = new double[values.length];
        Arrays.setAll(slope, i -> movable[i] ? at.gradient[i] * space.get(i).unit(values[i]) : 0);
        return slope;
    }

    private double[] direction(double[] slope, double damping) {
        double[] rest = slope.clone();
        List<Secant> newestFirst = List.copyOf(secants);
        double[] shares = new double[newestFirst.size()];
        for (int i = 0; i < shares.length; i++) {
            Secant secant = newestFirst.get(i);
            shares[i] = dot(secant.step(), rest) / secant.product();
            add(-shares[i], secant.fall(), rest);
        }
        double[] direction = newton(rest, damping);
        for (int i = shares.length - 1; i >= 0; i--) {
            Secant secant = newestFirst.get(i);
            add(shares[i] - dot(secant.fall(), direction) / secant.product(), secant.step(), direction);
        }
        boolean[] movable = space.movable(here);
        Arrays.setAll(direction, i -> movable[i] ? direction[i] : 0);
        return direction;
    }

    private double[] newton(double[] slope, double damping) {
        double[] values = here.at;
        double[] units = new double[values.length];
        double[] gradient = new double[values.length];
        double[] diagonal = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            units[i] = space.get(i).unit(values[i]);
            gradient[i] = slope[i] / units[i];
            double pull = here.gradient[i] / units[i];
            double curvature = here.information.diagonal(i) - (space.get(i).isVariance() ? pull : 0);
            // Where the likelihood is flat or bends upward, a parameter alone would move by at most one unit.
            diagonal[i] =
                    Math.max(Math.max(Math.abs(curvature), Math.abs(pull)), LEAST_CURVATURE / (units[i] * units[i]));
            diagonal[i] *= 1 + damping;
        }
        double[] step = here.information.factor(space.movable(here), diagonal).solve(gradient);
        Arrays.setAll(step, i -> step[i] / units[i]);
        return step;
    }

    private boolean advance(double[] direction, Progress progress) {
        double[] from = here.at;
        double[] to = new double[from.length];
        Arrays.setAll(to, i -> space.get(i).moved(from[i], Math.max(-1, Math.min(1, direction[i]))));
        Evaluation there = objective.evaluate(to, progress);
        double[] step = new double[from.length];
        Arrays.setAll(step, i -> space.get(i).stepBetween(from[i], to[i]));
        boolean isShort = Arrays.stream(step).allMatch(size -> Math.abs(size) <= SHORT_STEP);
        lastGain = there.value() - here.value();
        if (isShort && Math.abs(lastGain) < NOISE) {
            // Near the top an objective's error can hide a gain, which its slopes still show.
            lastGain = Math.max(lastGain, (dot(step, slope(here)) + dot(step, slope(there))) / 2);
        }
        if (!(lastGain > 0)) {
            return false;
        }
        remember(step, isShort, there);
        here = there;
        return true;
    }

    private void remember(double[] step, boolean isShort, Evaluation there) {
        double[] fall = slope(here);
        add(-1, slope(there), fall);
        double product = dot(step, fall);
        if (!isShort) {
            secants.clear();
        } else if (product > 0) {
            secants.addFirst(new Secant(step, fall, product));
            if (secants.size() > REMEMBERED) {
                secants.removeLast();
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static void add(double factor, double[] source, double[] target) {
        Arrays.setAll(target, i -> target[i] + factor * source[i]);
    }
}
