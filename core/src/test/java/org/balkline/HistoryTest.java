package org.balkline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.balkline.CountedCustomers.observed;
import static org.balkline.InventedSites.UP_TO_SIX;
import static org.balkline.InventedSites.hours;
import static org.balkline.InventedSites.till;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Rate;
import org.balkline.HistoryFit.Variation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What a fit does with the days that real logs hold. */
class HistoryTest {
    private static final Solver SOLVER = Solver.create();
    private static final BalkingQueue SHOP = till(0.15, 0.25, 0.2);
    private static final int[][] DAYS = simulated(SHOP, 30);

    private static int[][] simulated(BalkingQueue queue, int days) {
        SplittableRandom random = new SplittableRandom(7);
        return Stream.generate(() -> new CountedCustomers(queue, 0.3, 0.3, random).served)
                .limit(days)
                .toArray(int[][]::new);
    }

    private static History.Builder history(BalkingQueue queue, int[]... days) {
        History.Builder history = History.builder();
        for (int day = 0; day < days.length; day++) {
            history.day("day " + day, "all", 480, queue, observed(queue, Counted.SERVED, days[day]));
        }
        return history;
    }

    private static History.Builder withOneMore(int... counts) {
        return history(SHOP, DAYS).day("odd", "all", 480, SHOP, observed(SHOP, Counted.SERVED, counts));
    }

    private static HistoryFit fit(History.Builder history) {
        return history.build().fitWithoutSensitivity(SOLVER);
    }

    private static double lost(HistoryFit fit) {
        return fit.total().orElseThrow().mean();
    }

    @Test
    @Tag("slow")
    void serviceWithTooManyStatesIsSimplifiedAndSaysSo() {
        List<HistoryFit> fits = Stream.of(PhaseType.ofMeanAndCv(3, 0.2), PhaseType.exponential(3))
                .map(service -> InventedSites.hours(
                        BalkingQueue.builder().service(service).servers(150).joinProbability(n -> n < 155 ? 1 : 0), 45))
                .map(queue -> fit(
                        history(queue, new int[] {2500}).keepRates().demandCv(0).intervalCv(0)))
                .toList();
        assertThat(fits.get(0).warnings()).anyMatch(warning -> warning.contains("exponential service (cv 1)"));
        assertThat(lost(fits.get(0))).isPositive().isCloseTo(lost(fits.get(1)), within(1e-6));
    }

    @Test
    @Tag("slow")
    void noNearbyParametersAreLikelier() {
        HistoryFit best = fit(history(SHOP, DAYS));
        double[] top = Stream.concat(
                        best.rates().stream().map(rate -> rate.arrivalRate().orElseThrow()),
                        Stream.of(best.demandCv(), best.intervalCv()))
                .mapToDouble(Double::doubleValue)
                .toArray();
        assertThat(logLikelihood(top)).isCloseTo(best.logLikelihood(), within(1e-3));
        for (int parameter = 0; parameter < top.length; parameter++) {
            for (double factor : new double[] {0.95, 1.05}) {
                double[] near = top.clone();
                near[parameter] *= factor;
                assertThat(logLikelihood(near)).isLessThan(best.logLikelihood());
            }
        }
    }

    private static double logLikelihood(double[] values) {
        BalkingQueue queue = till(Arrays.copyOf(values, 3));
        return fit(history(queue, DAYS).keepRates().demandCv(values[3]).intervalCv(values[4]))
                .logLikelihood();
    }

    @Test
    void whatIsStatedStays() {
        HistoryFit fit = fit(history(SHOP, DAYS).keepRates().demandCv(0.1));
        assertThat(fit.demandCv()).isEqualTo(0.1);
        assertThat(fit.intervalCv()).isGreaterThan(0.1);
        assertThat(fit.rates().get(1).arrivalRate().orElseThrow()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void threadsDoNotChangeABit() {
        History history = history(SHOP, DAYS).build();
        assertThat(history.fitWithoutSensitivity(SOLVER.withThreads(1)).total())
                .isEqualTo(history.fitWithoutSensitivity(SOLVER.withThreads(3)).total());
    }

    @Test
    void anHourWithFullServersHasNoBoundAndTheRestGoOn() {
        int[][] days = simulated(SHOP, 30);
        Arrays.stream(days).forEach(day -> day[2] = 21);
        HistoryFit fit = fit(history(SHOP, days));

        Rate full = fit.rates().get(2);
        assertThat(full.arrivalRate()).isEmpty();
        assertThat(full.highest()).isInfinite();
        assertThat(fit.rates().get(0).arrivalRate().orElseThrow()).isCloseTo(0.15, withinPercentage(25));
        assertThat(fit.complete()).isFalse();
        assertThat(fit.total().orElseThrow().lowerBound()).isTrue();
        assertThat(fit.days().get(0).lost().orElseThrow().lowerBound()).isTrue();
        assertThat(fit.typedWarnings().get(0).places())
                .containsExactly(new Warning.Place(Optional.empty(), Optional.of("all"), 600, 660));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("cannot bound the demand from 600 to 660"));
        assertThat(fit.days().get(0).intervals().stream().map(i -> i.lost().isPresent()))
                .containsExactly(true, true, false);
    }

    @Test
    void aSingleDayWithABusySpell() {
        HistoryFit fit = fit(history(till(1, 1, 1, 1), new int[] {4, 22, 21, 10}));
        assertThat(fit.rates().stream().map(rate -> rate.arrivalRate().isPresent()))
                .containsExactly(true, false, false, true);
        assertThat(fit.demandCv()).isZero();
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.contains("from 540 to 660"))
                .anyMatch(warning -> warning.contains("one day"));
    }

    @Test
    void anHourWithNoSalesHasNoDemand() {
        int[][] days = simulated(SHOP, 30);
        Arrays.stream(days).forEach(day -> day[0] = 0);
        HistoryFit fit = fit(history(SHOP, days));
        assertThat(fit.rates().get(0).arrivalRate().orElseThrow()).isLessThan(1e-3);
        assertThat(fit.days().get(0).intervals().get(0).lost().orElseThrow().q95())
                .isZero();
        assertThat(fit.complete()).isTrue();
    }

    @Test
    void aSiteThatSoldNothingLostNobody() {
        assertThat(lost(fit(history(SHOP, new int[5][3])))).isLessThan(1e-3);
    }

    @Test
    void aGapIsFilledFromTheOtherDays() {
        Day day = fit(withOneMore(8, -1, 10)).days().get(DAYS.length);
        assertThat(day.count()).isEqualTo(18);
        assertThat(day.intervals().get(1).logProbability()).isEmpty();
        assertThat(day.intervals().get(1).lost().orElseThrow().mean()).isBetween(1.0, 6.0);
    }

    @Test
    void anHourThatWasNeverCountedIsSaidToBe() {
        int[][] days = simulated(SHOP, 10);
        Arrays.stream(days).forEach(day -> day[1] = -1);
        assertThat(fit(history(SHOP, days)).days().get(0).intervals().get(1).warnings())
                .anyMatch(warning -> warning.contains("never counted"));
    }

    @Test
    void onlyAnOddDayIsWarnedOf() {
        List<Day> days = fit(withOneMore(8, 45, 10)).days();
        assertThat(days.stream().filter(day -> !day.warnings().isEmpty()).map(Day::label))
                .containsExactly("odd");
        assertThat(days.get(DAYS.length).warnings().get(0)).contains("45 served from 540 to 600");
    }

    @Test
    void aMistypedCountLeavesItsDayOut() {
        HistoryFit fit = fit(withOneMore(8, 1200, 10));
        assertThat(fit.days().get(DAYS.length).lost()).isEmpty();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("from 540 to 600 on odd"));
        assertThat(lost(fit)).isCloseTo(lost(fit(history(SHOP, DAYS))), withinPercentage(0.1));
    }

    @Test
    void countsThatNoDayCanHaveAreRefused() {
        assertThatThrownBy(() -> fit(history(SHOP, new int[] {400, 500, 450})))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("check the staff, the service time and its unit");
    }

    @Test
    void aModelThatLosesNobodySaysSo() {
        BalkingQueue patient =
                hours(BalkingQueue.builder().service(PhaseType.exponential(1)).joinProbability(n -> 1), 1, 1, 1);
        HistoryFit fit = fit(history(patient, DAYS));
        assertThat(lost(fit)).isZero();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("nobody is ever lost"));
    }

    @Test
    void eachVariationIsTheFitUnderThatAssumption() {
        int[][] days = simulated(counter(2, 4, 5), 20);
        List<Variation> found =
                history(counter(2, 4, 5), days).build().fit(SOLVER).sensitivity();
        List<BalkingQueue> others = List.of(
                counter(3, 4, 5), counter(2, 4.4, 5), counter(2, 3.6, 5), counter(2, 4, 2.5), counter(2, 4, 10));

        assertThat(found).hasSize(6);
        assertThat(found.get(0).change()).isEqualTo("one server fewer");
        assertThat(found.get(0).warning().orElseThrow()).startsWith("at least");
        assertThat(found.get(0).totalLost().orElseThrow())
                .isGreaterThan(found.get(2).totalLost().orElseThrow());
        for (int i = 0; i < others.size(); i++) {
            assertThat(found.get(i + 1).totalLost().orElseThrow())
                    .as(found.get(i + 1).change())
                    .isCloseTo(lost(fit(history(others.get(i), days))), withinPercentage(4));
        }
    }

    @Test
    @Tag("slow")
    void anOutlyingCountDoesNotInflateAVariation() {
        int[][] days = simulated(counter(2, 4, 5), 20);
        days[3][1] = 75;
        HistoryFit fit = history(counter(2, 4, 5), days).build().fit(SOLVER);
        assertThat(fit.sensitivity().get(5).totalLost().orElseThrow())
                .isCloseTo(lost(fit(history(counter(2, 4, 10), days))), withinPercentage(10));
    }

    private static BalkingQueue counter(int servers, double service, double patience) {
        return hours(
                BalkingQueue.builder()
                        .service(PhaseType.exponential(service))
                        .servers(servers)
                        .patience(patience)
                        .joinProbability(UP_TO_SIX),
                0.3,
                0.4);
    }

    @Test
    void intervalsThatErraticServicesOutlastAreWarnedOf() {
        assertThat(erraticService(5).warnings()).anyMatch(warning -> warning.contains("use longer intervals"));
        assertThat(erraticService(60).warnings()).isEmpty();
    }

    private static HistoryFit erraticService(int interval) {
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(4, 2))
                .servers(4)
                .joinProbability(n -> Math.max(1 - n / 12.0, 0))
                .arrivalRate(0.8)
                .period(Period.until(interval))
                .period(Period.until(2 * interval))
                .build();
        int[] served = {interval / 2, interval / 2};
        return fit(history(queue, served).keepRates().demandCv(0).intervalCv(0));
    }

    @Test
    void aFewDaysForEachRateAreWarnedOf() {
        assertThat(fit(history(SHOP, Arrays.copyOf(DAYS, 4))).warnings())
                .anyMatch(warning -> warning.contains("only 4.0 days"));
    }

    @Test
    void unlimitedServersHaveAnEstimate() {
        BalkingQueue hall = hours(
                BalkingQueue.builder()
                        .service(PhaseType.exponential(3))
                        .servers(BalkingQueue.UNLIMITED_SERVERS)
                        .joinProbability(n -> Math.max(1 - n / 8.0, 0)),
                0.4,
                0.8);
        HistoryFit fit = history(hall, new int[] {21, 40}, new int[] {22, 37}, new int[] {18, 40})
                .build()
                .fit(SOLVER);
        // A joining rule of 1 - n/8 keeps n/8 out, and n is 3 times the rate of those served.
        assertThat(lost(fit)).isCloseTo(61 / (8 / 1.02 - 1) + 117 / (8 / 1.95 - 1), withinPercentage(12));
        assertThat(fit.sensitivity().get(0).warning()).contains("the servers are unlimited");
    }

    @Test
    void farMoreMayJoinThanAreServed() {
        BalkingQueue swamped = hours(
                BalkingQueue.builder()
                        .service(PhaseType.exponential(3))
                        .servers(2)
                        .patience(10),
                1,
                1);
        History.Builder history = History.builder();
        history.day("Monday", "all", 0, swamped, observed(swamped, Counted.JOINED, 608, 592));
        // Of 1,200 who join, 80 are served, and 2 + (10 - 2/3) x 10 are still there at the end.
        assertThat(lost(fit(history))).isCloseTo(1200 - 80 - 95.3, withinPercentage(1));
    }

    @Test
    void closedTimeIsNotTimeWithoutCustomers() {
        BalkingQueue early = SHOP.toBuilder()
                .clearPeriods()
                .period(Period.until(60).arrivalRate(0.15))
                .period(Period.until(90).arrivalRate(0.25))
                .period(Period.until(180).arrivalRate(0))
                .build();
        SplittableRandom random = new SplittableRandom(2);
        History.Builder history = history(SHOP, DAYS);
        for (int day = 0; day < 30; day++) {
            int[] served = new CountedCustomers(early, 0.3, 0.3, random).served;
            history.day(
                    "half " + day,
                    "all",
                    480,
                    early,
                    observed(SHOP, Counted.SERVED, served[0], served[1] + served[2], 0));
        }
        HistoryFit fit = fit(history);

        double rate = fit.rates().get(1).arrivalRate().orElseThrow();
        assertThat(rate).isCloseTo(0.25, withinPercentage(12));
        assertThat(fit.rates().get(2).days()).isEqualTo(DAYS.length);
        assertThat(fit.days().get(DAYS.length).queue().arrivalRate(1)).isCloseTo(rate, within(1e-12));
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void anHourThatTheClocksRepeatHasTwiceTheDemand() {
        HistoryFit fit = fit(withOneMore(16, 12, 10).repeated("odd", 480, 540));
        Day day = fit.days().get(DAYS.length);
        double rate = fit.rates().get(0).arrivalRate().orElseThrow();
        assertThat(day.queue().arrivalRate(0)).isCloseTo(2 * rate, within(1e-12));
        assertThat(day.arrivals(0).orElseThrow())
                .isCloseTo(120 * rate * day.intervals().get(0).demandLevel().orElseThrow(), within(1e-9));
    }

    @Test
    void aLargeStatedCvSettles() {
        assertThat(fit(history(SHOP, DAYS).demandCv(2)).typedWarnings())
                .noneMatch(warning -> warning.kind() == Warning.Kind.NOT_SETTLED);
    }

    @Test
    @Tag("slow")
    void chargersThatWereNeverAllInUseHaveAWholeEstimate() {
        BalkingQueue chargers = hours(
                BalkingQueue.builder()
                        .service(PhaseType.ofMeanAndCv(240, 0.7))
                        .servers(6)
                        .joinProbability(n -> n < 6 ? 1 : 0),
                InventedSites.hump(0.005, 12));
        HistoryFit fit = fit(history(chargers, simulated(chargers, 14)));
        assertThat(fit.complete()).isTrue();
        assertThat(lost(fit)).isLessThan(1);
        assertThat(fit.warnings())
                .noneMatch(warning -> warning.contains("cannot bound"))
                .anyMatch(warning -> warning.contains("served after the last count"));
    }

    @Test
    void serversWhoAreNeverFullLoseNobodyAndGetNoWarning() {
        BalkingQueue idle = hours(
                BalkingQueue.builder()
                        .service(PhaseType.exponential(3))
                        .servers(60)
                        .patience(2),
                1,
                1,
                1);
        HistoryFit fit = fit(history(idle, DAYS));
        assertThat(lost(fit)).isZero();
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void theCvsHaveRanges() {
        HistoryFit fit = fit(history(SHOP, DAYS).intervalCv(0.3));
        assertThat(fit.demandCvRange().orElseThrow().low()).isBetween(0.05, Math.min(fit.demandCv(), 0.3));
        assertThat(fit.demandCvRange().orElseThrow().high()).isBetween(Math.max(fit.demandCv(), 0.3), 0.6);
        assertThat(fit.intervalCvRange().orElseThrow().stated()).isTrue();
    }

    @Test
    void anEngineThatCannotFitIsSaidNotToHaveRun() {
        assertThat(history(SHOP, DAYS)
                        .build()
                        .fitWithoutSensitivity(SOLVER.withEngine(Engine.FREQUENCIES))
                        .warnings())
                .singleElement()
                .asString()
                .contains("frequencies was not used");
    }

    @Test
    void badInputIsRefused() {
        assertThatThrownBy(() -> History.builder().build()).hasMessageContaining("has no days");
        assertThatThrownBy(() -> History.builder().demandCv(Double.NaN)).hasMessageContaining("demand_cv");
        assertThatThrownBy(() -> history(SHOP, DAYS).day("last", "all", 0, SHOP, Observation.joined(3)))
                .hasMessageContaining("last counts other events");
    }
}
