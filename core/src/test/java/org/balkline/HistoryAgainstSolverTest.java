package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.balkline.CountedCustomers.observed;
import static org.balkline.InventedSites.till;

import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.HistoryFit.Loss;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** With everything stated, a history of one day is the solver's own question, answered by other code. */
class HistoryAgainstSolverTest {
    @Test
    @Tag("slow")
    void aTillWithBothLevelsAndAGap() {
        BalkingQueue queue = till(0.2, 0.35, 0.25).withLevelCvs(0.2, 0.3);
        compare(queue, observed(queue, Counted.SERVED, 9, -1, 16), 0.002, 0.1);
    }

    @Test
    void joinsAcrossShiftsInsideAnInterval() {
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(2, 1.4))
                .joinProbability(n -> n < 5 ? 1 - n / 8.0 : 0)
                .patience(4)
                .initialInSystem(3)
                .demandCv(0.25)
                .period(Period.until(10).arrivalRate(1).servers(2))
                .period(Period.until(25).arrivalRate(0.4).servers(1).serviceMean(3))
                .build();
        compare(queue, Observation.joined(14), 0.002, 0.1);
    }

    @Tag("slow")
    @Test
    void aCallCentreWhoseLongLinesAreMerged() {
        BalkingQueue queue = calls(1.8, 6, 8).withLevelCvs(0.12, 0);
        compare(queue, observed(queue, Counted.SERVED, 50, 61), 0.02, 1);
    }

    @Test
    @Tag("slow")
    void aLargeCallCentreWhoseCountsAreApproximated() {
        BalkingQueue queue = calls(30, 98, 104).withLevelCvs(0, 0.08);
        compare(queue, observed(queue, Counted.SERVED, 800, 955), 0.1, 3);
    }

    private static BalkingQueue calls(double rate, int first, int second) {
        return BalkingQueue.builder()
                .service(PhaseType.exponential(3.2))
                .joinProbability(n -> 1)
                .patience(5)
                .arrivalRate(rate)
                .period(Period.until(30).servers(first))
                .period(Period.until(60).servers(second))
                .build();
    }

    private static void compare(BalkingQueue queue, Observation counts, double inLogarithm, double percent) {
        HistoryFit fit = History.builder()
                .day("day", "all", 0, queue, counts)
                .keepRates()
                .demandCv(queue.demandCv())
                .intervalCv(queue.intervalCv())
                .build()
                .fitWithoutSensitivity(Solver.create());
        Day day = fit.days().get(0);
        Solver solver = Solver.create()
                .withTolerance(1e-6)
                .withTimes(day.intervals().stream().mapToDouble(Interval::until).toArray());
        Solution solution = solver.given(day.queue(), counts);

        Loss lost = day.lost().orElseThrow();
        Moments exact = solution.atHorizon().lost();
        assertThat(fit.logLikelihood()).isCloseTo(solution.logProbability(), within(inLogarithm));
        assertThat(day.demandLevel().orElseThrow())
                .isCloseTo(solution.demandLevel().mean(), withinPercentage(percent));
        assertThat(lost.mean()).isCloseTo(exact.mean(), withinPercentage(percent));
        assertThat(lost.standardDeviation()).isCloseTo(exact.standardDeviation(), withinPercentage(2 * percent));
        double soFar = 0;
        for (int i = 0; i < day.intervals().size(); i++) {
            soFar += day.intervals().get(i).lost().orElseThrow().mean();
            assertThat(soFar).isCloseTo(solution.series().get(i).lost().mean(), withinPercentage(percent));
        }
    }

    @Test
    void theRangeIsThatOfTheExactDistribution() {
        BalkingQueue queue = till(0.3, 0.4).withLevelCvs(0.2, 0);
        Observation counts = observed(queue, Counted.SERVED, 14, 18);
        Loss lost = History.builder()
                .day("day", "all", 0, queue, counts)
                .keepRates()
                .demandCv(0.2)
                .build()
                .fitWithoutSensitivity(Solver.create())
                .total()
                .orElseThrow();

        CountDistribution exact = Solver.create().withTolerance(1e-6).lostDistribution(queue, counts, queue.horizon());
        assertThat(lost.q05()).isCloseTo(exact.quantile(0.05), within(1L));
        assertThat(lost.q95()).isCloseTo(exact.quantile(0.95), within(1L));
    }
}
