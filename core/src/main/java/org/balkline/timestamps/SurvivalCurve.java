package org.balkline.timestamps;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.balkline.JoinRule;
import org.balkline.Learnt.Deterrent;
import org.balkline.optimizer.FittedValue;
import org.balkline.timestamps.Thinning.Prior;

/**
 * A family of curves for the share of customers who stay, as a deterrent x grows. Each is 1 at x = 0. The parameters are
 * the logarithm of the scale a, then the shape's own if it has one, then the logarithm of the drop.
 *
 * @param usual the mean deterrent among the served customers who met any
 * @param most the largest that any of them met
 */
record SurvivalCurve(Deterrent deterrent, Shape shape, Entry entry, double usual, double most) {
    enum Shape {
        /** exp(−ax). */
        EXPONENTIAL,
        /** max(1 − ax, 0). */
        LINEAR,
        /** 1/(1 + ax). */
        HYPERBOLIC,
        /** (1 + ξax)^(−1/ξ), which is those three at ξ = 0, −1 and 1. */
        PARETO,
        /** exp(−(ax)ᵏ). */
        WEIBULL,
        /** 1 up to the most that was seen, and then 0. */
        CUTOFF
    }

    /** What having to wait at all does. */
    enum Entry {
        /** Nothing more than the shape says. */
        SMOOTH,
        /** Nothing: the shape starts at the second place in line. */
        FREE,
        /** A share leaves at once. For a place in line, the shape then starts at the second. */
        DROP
    }

    /** A share of 0 would make one stray record impossible. */
    static final double LEAST = 1e-6;

    /** A priori, about a quarter leave at the usual deterrent, give or take a factor of 12 in the scale. */
    private static final double PRIOR_SCALE = 0.3;

    private static final double SCALE_DOUBT = 1.5;

    /** A priori, a drop is a tenth, give or take a factor of 5. */
    private static final double PRIOR_DROP = 0.1;

    static List<SurvivalCurve> candidates(Deterrent deterrent, double usual, double most) {
        List<SurvivalCurve> curves = new ArrayList<>();
        for (Shape shape : Shape.values()) {
            for (Entry entry : Entry.values()) {
                boolean plausible = switch (deterrent) {
                    case WAIT ->
                        entry != Entry.FREE
                                && (shape == Shape.EXPONENTIAL || shape == Shape.PARETO || shape == Shape.WEIBULL);
                    case PLACE_IN_LINE -> shape != Shape.CUTOFF || entry != Entry.FREE;
                    case NUMBER_PRESENT -> entry == Entry.SMOOTH;
                };
                if (plausible) {
                    curves.add(new SurvivalCurve(deterrent, shape, entry, usual, most));
                }
            }
        }
        return curves;
    }

    List<Prior> priors() {
        List<Prior> priors = new ArrayList<>();
        double scale = Math.log(PRIOR_SCALE / usual);
        // A line that reached 0 before the most that was seen would start the search on a cliff.
        double start = shape == Shape.LINEAR ? Math.min(scale, -Math.log(most + 1)) : scale;
        if (shape != Shape.CUTOFF) {
            priors.add(new Prior(FittedValue.between(start, scale - 8, scale + 5), scale, SCALE_DOUBT));
        }
        if (shape == Shape.PARETO) {
            priors.add(new Prior(FittedValue.between(0, -4, 4), 0, 1));
        } else if (shape == Shape.WEIBULL) {
            priors.add(new Prior(FittedValue.between(0, -1, 4), 0, 0.7));
        }
        if (entry == Entry.DROP) {
            double drop = Math.log(PRIOR_DROP);
            priors.add(new Prior(FittedValue.between(drop, drop - 5, drop + 4), drop, 1));
        }
        return priors;
    }

    double staying(double[] values, double x) {
        if (x <= 0) {
            return 1;
        }
        double along = shape == Shape.CUTOFF ? 0 : Math.exp(values[0]) * (shifted() ? Math.max(x - 1, 0) : x);
        double share = switch (shape) {
            case EXPONENTIAL -> Math.exp(-along);
            case LINEAR -> 1 - along;
            case HYPERBOLIC -> 1 / (1 + along);
            case PARETO -> pareto(values[1], along);
            case WEIBULL -> Math.exp(-Math.pow(along, Math.exp(values[1])));
            case CUTOFF -> x <= most + 0.5 ? 1 : 0;
        };
        return Math.max(LEAST, share * afterDrop(values));
    }

    private static double pareto(double shape, double x) {
        if (shape * x <= -1) {
            return 0;
        }
        return Math.exp(shape == 0 ? -x : -Math.log1p(shape * x) / shape);
    }

    private boolean shifted() {
        return deterrent == Deterrent.PLACE_IN_LINE && entry != Entry.SMOOTH;
    }

    private double afterDrop(double[] values) {
        return entry == Entry.DROP ? Math.exp(-Math.exp(values[values.length - 1])) : 1;
    }

    /** The curve of a deterrent other than the wait. */
    JoinRule rule(double[] values) {
        return (present, servers) -> {
            double share =
                    staying(values, deterrent == Deterrent.NUMBER_PRESENT ? present : present - (double) servers + 1);
            return share > LEAST ? share : 0;
        };
    }

    /** The same rule in a scenario's words. */
    String formula(double[] values) {
        String place = "max(n - servers + 1, 0)";
        String x = deterrent == Deterrent.NUMBER_PRESENT ? "n" : shifted() && shape != Shape.CUTOFF ? "waiting" : place;
        String along = shape == Shape.CUTOFF ? x : x + "/" + digits(Math.exp(-values[0]));
        String body = switch (shape) {
            case EXPONENTIAL -> "exp(-" + along + ")";
            case LINEAR -> "max(1 - " + along + ", 0)";
            case HYPERBOLIC -> "1/(1 + " + along + ")";
            case PARETO -> paretoFormula(values[1], along);
            case WEIBULL -> "exp(-(" + along + ")^" + digits(Math.exp(values[1])) + ")";
            case CUTOFF -> "min(max(" + digits(most + 1) + " - " + x + ", 0), 1)";
        };
        return entry == Entry.DROP ? "(1 - " + digits(1 - afterDrop(values)) + "*min(" + place + ", 1))*" + body : body;
    }

    private static String paretoFormula(double shape, String along) {
        if (Math.abs(shape) < 1e-3) {
            return "exp(-" + along + ")";
        }
        return shape > 0
                ? "1/(1 + " + digits(shape) + "*" + along + ")^" + digits(1 / shape)
                : "max(1 - " + digits(-shape) + "*" + along + ", 0)^" + digits(-1 / shape);
    }

    private static String digits(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
