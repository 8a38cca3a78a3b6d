package org.balkline.history;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.balkline.history.likelihood.Information;
import org.balkline.history.likelihood.Likelihood;
import org.balkline.history.likelihood.Likelihood.Evaluation;
import org.balkline.history.likelihood.Parameters;
import org.balkline.runtime.Progress;

/**
 * Climbs to the likeliest parameters by Newton's method. The gradient is exact, but the second derivatives only estimate how
 * neighbouring intervals are tied, so the last few steps correct them as in L-BFGS.
 */
final class Ascent {
    private static final int MOST_STEPS = 80;
    private static final int MOST_TRIES = 6;
    private static final int REMEMBERED = 8;

    /** Longer steps than this say little about the curvature where they end. */
    private static final double SHORT_STEP = 0.25;

    /** A gain that no step can realise is put down to the quadrature if it is smaller than this. */
    private static final double NOISE = 1;

    private static final double TOO_SMALL_TO_RETRY = 0.02;

    /** Damping raises the curvature of each parameter by this share or more, as in Marquardt's method. */
    private static final double LEAST_DAMPING = 0.02;

    /** A step, and the fall in the gradient along it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Secant(double[] step, double[] fall, double product) {}

    private final Likelihood likelihood;
    private final SearchSpace space;
    private final Deque<Secant> secants = new ArrayDeque<>();
    private Evaluation here;
    private double gainLeft;

    Ascent(Likelihood likelihood, SearchSpace space, Evaluation start) {
        this.likelihood = likelihood;
        this.space = space;
        here = start;
    }

    /** Goes on until a further step promises less than {@code tolerance} in the log-likelihood. */
    void climb(double tolerance, Progress progress) {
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
            double before = here.value();
            Progress part = progress.part(1 - Math.pow(0.7, step), 1 - Math.pow(0.7, step + 1));
            for (int tries = 1; !advance(direction, part); tries++) {
                if (tries == MOST_TRIES || dot(slope, direction) / 2 < TOO_SMALL_TO_RETRY) {
                    return;
                }
                damping = secants.isEmpty() ? 4 * damping + 0.3 : damping;
                secants.clear();
                direction = direction(slope, damping);
            }
            if (here.value() - before < tolerance / 4 && gainLeft < NOISE) {
                return;
            }
        }
    }

    /** Far from the top the curvature can all but vanish, and Newton's step then means nothing. */
    private static boolean movesAVarianceFar(double[] direction) {
        return Math.max(Math.abs(direction[direction.length - 2]), Math.abs(direction[direction.length - 1])) > 1;
    }

    Evaluation top() {
        return here;
    }

    boolean converged() {
        return gainLeft < NOISE;
    }

    /** The covariance of the parameters at the top. */
    Information.Factor doubt() {
        double[] values = here.at.toArray();
        double[] diagonal = new double[values.length];
        // No parameter is taken to be known more loosely than to a factor of e².
        Arrays.setAll(
                diagonal, i -> Math.max(here.information.diagonal(i), 0.25 / Math.pow(space.unit(i, values[i]), 2)));
        return here.information.factor(space.movable(here), diagonal);
    }

    private double[] slope(Evaluation at) {
        double[] values = at.at.toArray();
        boolean[] movable = space.movable(at);
        double[] slope = new double[values.length];
        Arrays.setAll(slope, i -> movable[i] ? at.gradient[i] * space.unit(i, values[i]) : 0);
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
        double[] values = here.at.toArray();
        double[] units = new double[values.length];
        double[] gradient = new double[values.length];
        double[] diagonal = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            units[i] = space.unit(i, values[i]);
            gradient[i] = slope[i] / units[i];
            double pull = here.gradient[i] / units[i];
            double curvature = here.information.diagonal(i) - (i < here.at.rates() ? 0 : pull);
            // Where the likelihood is flat or bends upward, a parameter alone would move by at most one unit.
            diagonal[i] = Math.max(Math.max(Math.abs(curvature), Math.abs(pull)), 1e-3 / (units[i] * units[i]));
            diagonal[i] *= 1 + damping;
        }
        double[] step = here.information.factor(space.movable(here), diagonal).solve(gradient);
        Arrays.setAll(step, i -> step[i] / units[i]);
        return step;
    }

    private boolean advance(double[] direction, Progress progress) {
        double[] from = here.at.toArray();
        double[] to = new double[from.length];
        Arrays.setAll(to, i -> space.moved(i, from[i], Math.max(-1, Math.min(1, direction[i]))));
        Evaluation there = likelihood.evaluate(Parameters.of(to), progress);
        if (!(there.value() > here.value())) {
            return false;
        }
        remember(from, to, there);
        here = there;
        return true;
    }

    private void remember(double[] from, double[] to, Evaluation there) {
        double[] step = new double[from.length];
        Arrays.setAll(step, i -> space.step(i, from[i], to[i]));
        double[] fall = slope(here);
        add(-1, slope(there), fall);
        double product = dot(step, fall);
        if (Arrays.stream(step).anyMatch(size -> Math.abs(size) > SHORT_STEP)) {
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
