package org.balkline.timestamps;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.balkline.Learnt.Value;

/**
 * The variances of the two gamma levels of demand.
 *
 * @param ofDays that of a day's level
 * @param ofRuns that of the further level of a run of cells
 */
record Spread(double ofDays, double ofRuns, boolean daysStated, boolean runsStated) {
    /** Stands for 0, at which the gamma law has no density. */
    private static final double LEAST = 1e-7;

    private static final double MOST = 1;

    /** A cv of 0.15, where the search starts. */
    private static final double USUAL = 0.0225;

    /** Each narrows the search by the golden ratio, so the logarithm of a variance is found to 0.01. */
    private static final int STEPS = 16;

    static Spread start(OptionalDouble demandCv, OptionalDouble intervalCv) {
        return new Spread(variance(demandCv), variance(intervalCv), demandCv.isPresent(), intervalCv.isPresent());
    }

    private static double variance(OptionalDouble cv) {
        return cv.isPresent() ? Math.max(Math.pow(cv.getAsDouble(), 2), LEAST) : USUAL;
    }

    /** The variances that best explain how far the counts fall from the rates of these levels. */
    Spread refitted(Levels levels) {
        return new Spread(
                daysStated ? ofDays : peak(levels::restrictedByDays),
                runsStated ? ofRuns : peak(levels::restrictedByRuns),
                daysStated,
                runsStated);
    }

    /** A variance as a cv, after it is multiplied by a factor. Its range is where the log-likelihood is within z²/2 of it. */
    static Value cv(double variance, boolean stated, DoubleUnaryOperator logLikelihood, double factor) {
        DoubleUnaryOperator cv = own -> own < 10 * LEAST ? 0 : Math.sqrt(factor * own);
        return new Value(
                cv.applyAsDouble(variance),
                cv.applyAsDouble(stated ? variance : edge(logLikelihood, variance, LEAST)),
                cv.applyAsDouble(stated ? variance : edge(logLikelihood, variance, MOST)),
                stated);
    }

    private static double edge(DoubleUnaryOperator logLikelihood, double top, double bound) {
        double least = logLikelihood.applyAsDouble(top) - Mixture.Z95 * Mixture.Z95 / 2;
        double inside = top;
        double outside = bound;
        for (int step = 0; step < STEPS; step++) {
            double middle = Math.sqrt(inside * outside);
            boolean within = logLikelihood.applyAsDouble(middle) >= least;
            inside = within ? middle : inside;
            outside = within ? outside : middle;
        }
        return outside;
    }

    /** A golden-section search. A flat likelihood, as with one day for each rate, ends at the least variance. */
    private static double peak(DoubleUnaryOperator logLikelihood) {
        double ratio = (Math.sqrt(5) - 1) / 2;
        double low = Math.log(LEAST);
        double high = Math.log(MOST);
        double left = high - ratio * (high - low);
        double right = low + ratio * (high - low);
        double atLeft = logLikelihood.applyAsDouble(Math.exp(left));
        double atRight = logLikelihood.applyAsDouble(Math.exp(right));
        for (int step = 0; step < STEPS; step++) {
            if (atLeft >= atRight) {
                high = right;
                right = left;
                atRight = atLeft;
                left = high - ratio * (high - low);
                atLeft = logLikelihood.applyAsDouble(Math.exp(left));
            } else {
                low = left;
                left = right;
                atLeft = atRight;
                right = low + ratio * (high - low);
                atRight = logLikelihood.applyAsDouble(Math.exp(right));
            }
        }
        return Math.exp((low + high) / 2);
    }
}
