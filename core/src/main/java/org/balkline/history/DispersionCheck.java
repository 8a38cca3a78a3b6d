package org.balkline.history;

import java.util.List;
import java.util.Optional;
import org.balkline.Warning;

/**
 * The rival in which customers come in groups, as the counts show it. Groups add to a count's variance in proportion to
 * its mean, and an interval's level in proportion to the square. So groups leave the quiet intervals more variable than
 * the busy ones allow. This is Rao's score test for that.
 */
final class DispersionCheck implements ModelCheck {
    /**
     * What one count says of further variance in its interval's rate.
     *
     * @param arrivals those expected in the interval
     * @param score the derivative of the log-likelihood by the square of the rate's cv
     * @param information that on the logarithm of the rate
     */
    record Spread(double arrivals, double score, double information) {}

    /** In standard errors. */
    final double strength;

    DispersionCheck(List<Spread> spreads) {
        double weight = 0;
        double sum = 0;
        for (Spread spread : spreads) {
            weight += Math.pow(spread.information(), 2);
            sum += Math.pow(spread.information(), 2) / spread.arrivals();
        }
        double score = 0;
        double seen = 0;
        double expected = 0;
        for (Spread spread : spreads) {
            // Only what interval_cv cannot explain counts.
            double contrast = 1 / spread.arrivals() - sum / weight;
            score += contrast * spread.score();
            seen += Math.pow(contrast * spread.score(), 2);
            expected += Math.pow(contrast * spread.information(), 2) / 2;
        }
        // The normal law's variance is too small for small counts, and the sample's if there are few.
        strength = seen > 0 ? score / Math.sqrt(Math.max(seen, expected)) : 0;
    }

    @Override
    public Optional<Finding> run() {
        return Optional.of(new Finding(strength, groups("the counts of quiet intervals vary too much")));
    }

    static Warning groups(String evidence) {
        return new Warning(
                Warning.Kind.CUSTOMERS_IN_GROUPS,
                "customers seem to come in groups, since " + evidence
                        + ". The model has them come one by one, so the true loss may be"
                        + " several times as high; count a group as one customer, with a group's service time, or count those lost on a few"
                        + " days and give that as known_lost");
    }
}
