package org.balkline.history.likelihood;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.balkline.levels.LevelPrior;
import org.balkline.levels.LevelRule;

/** The rules for the two levels of demand, at given variances. Any thread may use it. */
final class Quadrature {
    /** How finely the levels are integrated. */
    enum Precision {
        /** Good to about 1e-4 in an interval, which is enough to find the likeliest parameters. */
        SEARCH(1.4, 9),
        /** Good to about 1e-5. */
        RESULT(1.2, 11);

        /** The step, in standard deviations of the narrowest integrand. */
        final double step;

        /** How far the logarithm of an integrand is followed below its peak. */
        final double depth;

        Precision(double step, double depth) {
            this.step = step;
            this.depth = depth;
        }
    }

    /** A level's logarithm is skewed where little is known of it, which takes shorter steps than its width suggests. */
    private static final double SKEW_ALLOWANCE = 4;

    /** Steps are rounded down by up to an eighth, so that intervals share a few rules. */
    private static final double RULES_IN_A_FACTOR_E = 8;

    /** All days share their rules, so the grid must suit the busiest that there can be. */
    private static final double MOST_ARRIVALS = 1e8;

    private final double variance;
    private final LevelPrior prior;
    private final Precision precision;
    private final Map<Integer, LevelRule> rules = new ConcurrentHashMap<>();

    Quadrature(double variance, Precision precision) {
        this.variance = variance;
        prior = new LevelPrior(Math.sqrt(variance), MOST_ARRIVALS);
        this.precision = precision;
    }

    /** The rule for a level of which the counts say as much as one Poisson count of this size does. */
    LevelRule nodes(double information) {
        double step = variance == 0 ? 1 : precision.step / Math.sqrt(1 / variance + information + SKEW_ALLOWANCE);
        return rules.computeIfAbsent(
                (int) Math.floor(RULES_IN_A_FACTOR_E * Math.log(step)),
                size -> new LevelRule(prior, Math.exp(size / RULES_IN_A_FACTOR_E)));
    }

    /** Where the prior outweighs the counts, the derivative by the variance is a small difference, and needs more. */
    double depth(double information) {
        return precision.depth + (variance == 0 ? 0 : Math.max(-Math.log(variance * (information + 1)), 0));
    }
}
