package org.balkline.levels;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The gamma law of a level of demand, with mean 1, and the grid on which sums over it are taken.
 *
 * <p>At a level x, a path with n arrivals has a density proportional to xⁿ·e^(−xΛ), whatever the queue does. So every
 * integrand is a sum of gamma densities with positive weights, and the rule's error on each of those is known.
 */
public final class LevelPrior {
    /** One term of a sum. */
    public record Node(double level, double weight) {}

    /** Coarser grids cannot follow the bend in {@link #logLevel}. */
    static final double COARSEST = 0.5;

    /** Lower levels bring no arrivals to speak of, and could underflow in the solver. */
    private static final double LOWEST = 1e-40;

    /** Covers terms that are only nearly gamma densities, as they are where intervals have levels of their own. */
    private static final double MARGIN = 1.4;

    public final double cv;

    final double shape;

    /** At each level, how much the arrivals of a path add to the shape of an integrand's terms. */
    private final DoubleUnaryOperator evidence;

    /** Below this place, levels bring no arrivals and the grid hurries through them. */
    private final double bend;

    private final double logPeak;

    /** {@code arrivals} is Λ, the number to expect at level 1. With a cv of 0 the level is 1. */
    public LevelPrior(double cv, double arrivals) {
        this(cv, arrivals, level -> arrivals * level);
    }

    private LevelPrior(double cv, double arrivals, DoubleUnaryOperator evidence) {
        this.cv = cv;
        this.evidence = evidence;
        shape = 1 / (cv * cv);
        bend = -Math.log(shape + arrivals) - 2;
        logPeak = cv == 0 ? 0 : logPeak(shape);
    }

    /**
     * The level of a day whose intervals expect these arrivals, and have levels of their own with {@code ownCv}. An
     * interval's own level, of shape a, hides the day's: its Λ arrivals tell only as much as aΛ/(a + Λ) would. That
     * makes the integrands smoother, and the grid coarser.
     */
    public static LevelPrior ofDay(double cv, double[] arrivals, double ownCv) {
        double all = Arrays.stream(arrivals).sum();
        double most = Arrays.stream(arrivals).max().orElse(0);
        return new LevelPrior(cv, all, level -> {
            double hidden = Arrays.stream(arrivals)
                    .map(own -> own * level / (1 + own * level * ownCv * ownCv))
                    .sum();
            // Counts that pull the day's level up pull the intervals' up as hard, and those then hide less.
            double noise = most * level * ownCv * ownCv;
            double pulled = level > 1 && cv > 0 ? (level - 1) / (cv * cv) * noise / (1 + noise) : 0;
            return Math.min(MARGIN * hidden, all * level) + MARGIN * pulled;
        });
    }

    /** A level that is passed with a probability of about 1e-22. */
    public static double highest(double cv) {
        return 1 + 10 * cv + 40 * cv * cv;
    }

    /** log(aᵃ·e⁻ᵃ/Γ(a)), by Stirling's series, which does not cancel for a large shape a. */
    private static double logPeak(double a) {
        if (a < 30) {
            return logPeak(a + 1) - (a + 1) * Math.log1p(1 / a) + 1;
        }
        double r = 1 / (a * a);
        return Math.log(a / (2 * Math.PI)) / 2 - (1 - r * (1 / 30.0 - r * (1 / 105.0 - r / 140))) / (12 * a);
    }

    /** The log-density of the level's logarithm u. */
    double logDensity(double u) {
        return logPeak - shape * beyondLinear(u);
    }

    /** The derivative of {@link #logDensity} by the variance, less a term that is the same at every level. */
    double slope(double u) {
        return cv == 0 ? 0 : shape * shape * beyondLinear(u);
    }

    /** eᵘ − 1 − u, without cancellation. */
    private static double beyondLinear(double u) {
        if (Math.abs(u) >= 0.1) {
            return Math.expm1(u) - u;
        }
        double sum = 0;
        for (int k = 12; k >= 2; k--) {
            sum = (sum + u) * u / k;
        }
        return sum;
    }

    double logLevel(double place) {
        return place - Math.exp(bend - place);
    }

    /** The level at a place on the grid. A place is the level's logarithm, except far down. */
    double level(double place) {
        return cv == 0 ? 1 : Math.max(Math.exp(logLevel(place)), LOWEST);
    }

    /** The log-density of a place. */
    double logWeight(double place) {
        return cv == 0 ? 0 : logDensity(logLevel(place)) + Math.log1p(Math.exp(bend - place));
    }

    /** The least spread in the logarithm that any feature of an integrand can have near a level. */
    public double finest(double level) {
        return 1 / Math.sqrt(termShape(level));
    }

    private double termShape(double level) {
        return shape * level + evidence.applyAsDouble(level) + 1;
    }

    /**
     * The relative error of a sum with this step, for any quantity that grows at most as a power of the arrivals. For
     * a gamma density of shape s it is 2|Γ(s + iy)/Γ(s)|, with y = 2π/step.
     *
     * @param nodes the law of the level
     */
    public double error(List<Node> nodes, double step, int power) {
        double y = 2 * Math.PI / step;
        double sum = 0;
        for (Node node : cv == 0 ? List.<Node>of() : nodes) {
            double s = termShape(node.level) + power;
            sum += node.weight * 2 * Math.exp((s - 0.5) / 2 * Math.log1p(y / s * (y / s)) - y * Math.atan(y / s));
        }
        return sum;
    }

    /** Nearly the longest step whose {@link #error} is within a tolerance. */
    public double safeStep(List<Node> nodes, double tolerance, int power) {
        double usual =
                nodes.stream().mapToDouble(node -> node.level * node.weight).sum();
        double step = cv == 0 ? 1 : Math.min(3 * finest(usual), COARSEST);
        while (error(nodes, step, power) > tolerance) {
            step *= 0.97;
        }
        return step;
    }

    /** A rule for any mean over a day about which nothing is known. */
    public List<Node> nodes(double tolerance) {
        return nodes(safeStep(nodes(Math.min(cv / 2, COARSEST), tolerance), tolerance / 2, 1), tolerance);
    }

    /** A rule with a chosen step in the logarithm, whose tails leave out less than the tolerance. */
    public List<Node> nodes(double step, double tolerance) {
        double tail = tolerance / (4 * highest(cv));
        return new LevelNodes<Double>(this, 0, step, tail, batch -> Collections.nCopies(batch.size(), 0.0), log -> log)
                .nodes();
    }
}
