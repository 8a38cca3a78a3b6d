package org.balkline.timestamps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.balkline.Learnt.Deterrent;
import org.balkline.optimizer.Gradients;
import org.balkline.runtime.Progress;
import org.balkline.timestamps.SurvivalCurve.Entry;
import org.balkline.timestamps.SurvivalCurve.Shape;
import org.balkline.visits.Closures;
import org.balkline.visits.RecordedDay;
import org.balkline.visits.Screening;
import org.balkline.visits.VisitLog;
import org.junit.jupiter.api.Test;

class CoxLikelihoodTest {
    private static final Spread SPREAD = new Spread(0.02, 0.03, false, false);

    private final VisitLog log = Screening.screen(new InventedSite(2)
            .reneging(5).with(site -> site.profiles = 2).days(6, 1).stream()
                    .map(day -> new RecordedDay(day.label(), day.profile(), InventedSite.hours(), day.visits()))
                    .toList());
    private final Cells cells = new Cells(log, Closures.find(log), 2);
    private final OptionalDouble none = OptionalDouble.empty();
    private final Timeline timeline =
            new Timeline(cells, 0, new Stated(null, null, none, null, none, none, String::valueOf, String::valueOf));
    private final InverseWeighting weighting = new InverseWeighting(timeline, Deterrent.WAIT, Deterrent.WAIT, 4);

    private Thinning thinning(Shape shape, Entry entry) {
        return weighting.thinning(new SurvivalCurve(Deterrent.WAIT, shape, entry, weighting.usual, weighting.most));
    }

    @Test
    void theGradientMatchesDifferences() {
        for (Pooling pooling : List.of(new Pooling(cells, 1, false, 4), new Pooling(cells, 8, true, 1))) {
            CoxLikelihood likelihood =
                    new CoxLikelihood(pooling, weighting.exposure, thinning(Shape.WEIBULL, Entry.DROP), SPREAD);

            Gradients.assertMatchDifferences(likelihood.space, likelihood, likelihood.space.start(), 1e-4, 1e-4);
        }
    }

    @Test
    void theCovarianceMatchesTheCurvatureOfTheProfileLikelihood() {
        Pooling pooling = Pooling.byInterval(cells);
        Thinning thinning = thinning(Shape.EXPONENTIAL, Entry.SMOOTH);
        CoxFit fit = new CoxFit(pooling, weighting.exposure, thinning, SPREAD);
        double error = fit.valuesRoot()[0][0];
        double[] profile = new double[3];
        Arrays.setAll(profile, i -> {
            double[] values = {fit.values[0] + (i - 1) * error};
            Levels levels =
                    new CoxFit(pooling, weighting.exposure, Thinning.fixed(thinning.kept(values)), SPREAD).levels;
            double[] at = Arrays.copyOf(levels.logRates, pooling.rates + 1);
            at[pooling.rates] = values[0];
            return new CoxLikelihood(pooling, weighting.exposure, thinning, SPREAD)
                    .evaluate(at, Progress.silent())
                    .value();
        });

        assertThat(2 * profile[1] - profile[0] - profile[2]).isCloseTo(1, withinPercentage(15));
    }

    @Test
    void everyForecastAccountsForAllTheOpenTime() {
        for (Exposure exposure : timeline.exposures) {
            for (int cell = 0; cell < cells.size(); cell++) {
                assertThat(Arrays.stream(exposure.time[cell]).sum()).isCloseTo(30, withinPercentage(1e-9));
            }
        }
    }
}
