package org.balkline.inference;

/**
 * How much error one part of an inference may make.
 *
 * @param strictest no run may ask for a smaller δ
 * @param quadrature the error allowed to sums over levels of demand, on the scale max(1, value)
 * @param estimated the error allowed to an engine that only estimates it, on the same scale
 * @param logLeast the counts are not expected to be less likely than this
 */
record ErrorBudget(double strictest, double quadrature, double estimated, double logLeast) {
    /** No part of a solve is made rougher than this, so that its weight stays roughly right. */
    private static final double LOOSEST = 1e-3;
    /** A sum over levels has the weight of about ten at their peak, so each may lose a sixteenth of the whole. */
    private static final double LEVELS = 16;

    /** For a whole day with so many counts. */
    static ErrorBudget of(double tolerance, double strictest, int counts) {
        return new ErrorBudget(strictest, tolerance / 4, tolerance / 8, -10 - 6.0 * counts);
    }

    ErrorBudget losing(double share) {
        return new ErrorBudget(share, quadrature, estimated, logLeast);
    }

    /** Most estimates are far below their limit, so each interval may take up to six times an equal share of them. */
    ErrorBudget dividedAmong(int intervals) {
        double shares = Math.max(Math.sqrt(intervals), intervals / 6.0);
        return new ErrorBudget(strictest, quadrature / intervals, estimated / shares, logLeast);
    }

    /** For a level that weighs {@code lightness} times less than the heaviest. */
    ErrorBudget forLevel(double lightness) {
        // Estimates are averaged over the levels, and are mostly far below what is allowed.
        double ownEstimate = Math.max(estimated, levelShare(estimated, lightness));
        return new ErrorBudget(
                levelShare(strictest, lightness),
                levelShare(quadrature, lightness),
                ownEstimate,
                logLeast - Math.log(lightness));
    }

    /** A level's part of a share, with which each level loses about as much of the whole. */
    static double levelShare(double share, double lightness) {
        return Math.min(share * lightness / LEVELS, LOOSEST);
    }
}
