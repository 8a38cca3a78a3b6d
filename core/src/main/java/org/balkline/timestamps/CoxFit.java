package org.balkline.timestamps;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.balkline.optimizer.Ascent;
import org.balkline.optimizer.Information;
import org.balkline.runtime.Progress;

/** The top of a {@link CoxLikelihood}. */
final class CoxFit {
    /** A gain in the log-likelihood of a tenth of a standard error. */
    private static final double TOLERANCE = 0.005;

    /** The variances and the rates hardly depend on each other, so few turns settle both. */
    private static final int TURNS = 2;

    final Levels levels;

    /** The thinning's parameters. */
    final double[] values;

    private final CoxLikelihood likelihood;
    private final Thinning thinning;
    private final Ascent ascent;

    CoxFit(Pooling pooling, Exposure exposure, Thinning thinning, Spread spread) {
        this.thinning = thinning;
        likelihood = new CoxLikelihood(pooling, exposure, thinning, spread);
        ascent = new Ascent(
                likelihood, likelihood.space, likelihood.evaluate(likelihood.space.start(), Progress.silent()));
        ascent.climb(TOLERANCE, Progress.silent());
        double[] top = ascent.top().at;
        values = likelihood.curve.of(top);
        levels = new Levels(
                pooling, spread, likelihood.rates.of(top), exposure.inCell, exposure.weighted(thinning.kept(values)));
    }

    /** Demand alone, where each cell's count and time are known. */
    static CoxFit of(Pooling pooling, double[] counts, double[] time, Spread spread) {
        return new CoxFit(pooling, Exposure.of(counts, time), Thinning.NONE, spread);
    }

    /**
     * The same with the variances fitted too, under the pooling that Akaike's criterion prefers. It is searched for by turns:
     * the runs, the rates, and the runs again.
     *
     * @param ownRates whether each interval of each profile must have a rate of its own
     */
    static CoxFit best(Cells cells, double[] counts, double[] time, Spread spread, boolean ownRates) {
        CoxFit best = withSpread(Pooling.byInterval(cells), counts, time, spread);
        for (int turn = 0; turn < 3; turn++) {
            Pooling here = best.levels.pooling;
            List<Pooling> others =
                    turn == 1 ? here.otherRates(ownRates) : spread.runsStated() ? List.of() : here.otherRuns();
            for (Pooling other : others) {
                CoxFit fit = withSpread(other, counts, time, best.levels.spread);
                best = fit.akaike() > best.akaike() ? fit : best;
            }
        }
        return best;
    }

    static CoxFit withSpread(Pooling pooling, double[] counts, double[] time, Spread start) {
        CoxFit fit = of(pooling, counts, time, start);
        for (int turn = 0; turn < TURNS; turn++) {
            fit = of(pooling, counts, time, fit.levels.spread.refitted(fit.levels));
        }
        return fit;
    }

    private double akaike() {
        return logLikelihood()
                - Arrays.stream(levels.logRates)
                        .filter(rate -> !CoxLikelihood.isClosed(rate))
                        .count();
    }

    double logLikelihood() {
        return ascent.top().value()
                + IntStream.range(0, levels.dayLevel.length)
                        .mapToDouble(levels::logConstant)
                        .sum();
    }

    /** That of the logarithms of the rates, followed by the thinning's parameters. */
    Information.Factor covariance() {
        return ascent.covariance();
    }

    /** The lower Cholesky factor of the covariance of the thinning's parameters. One at its bound has a column of zeros. */
    double[][] valuesRoot() {
        Information.Factor covariance = covariance();
        double[][] root = new double[values.length][values.length];
        for (int j = 0; j < values.length; j++) {
            double[] unit = new double[likelihood.space.size()];
            unit[likelihood.curve.index(j)] = 1;
            double[] column = likelihood.curve.of(covariance.solve(unit));
            for (int i = j; i < values.length; i++) {
                double entry = column[i];
                for (int k = 0; k < j; k++) {
                    entry -= root[i][k] * root[j][k];
                }
                root[i][j] = i == j ? Math.sqrt(Math.max(entry, 0)) : root[j][j] > 0 ? entry / root[j][j] : 0;
            }
        }
        return root;
    }

    /** The log-likelihood averaged over the prior of the thinning's parameters, by Laplace's method. */
    double logEvidence() {
        double[][] root = valuesRoot();
        double sum = logLikelihood();
        for (int k = 0; k < values.length; k++) {
            // A parameter at its bound is taken as known to a tenth of its prior.
            sum += Math.log(
                    root[k][k] > 0 ? root[k][k] / thinning.priors().get(k).deviation() : 0.1);
        }
        return sum;
    }
}
