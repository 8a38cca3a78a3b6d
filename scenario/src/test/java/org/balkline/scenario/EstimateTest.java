package org.balkline.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.Estimate.By;
import org.balkline.scenario.InventedShop.Day;
import org.balkline.scenario.result.ResultTable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** From records to losses. The truth comes from {@link InventedShop}. */
class EstimateTest extends InFolder {
    private static final String MODEL =
            "time_unit: minute // service: {mean: 2} // join_probability: max(1 - n/3, 0) // ";
    private static final String COUNTS = "date,start,served // 2024-03-14,08:00,9 // 2024-03-14,09:00,15"
            + " // 2024-03-15,08:00,11 // 2024-03-15,09:00,18";

    private Estimate estimate(String csv, String yaml) {
        write("t.csv", csv);
        return HistoryScenario.read(ScenarioSource.of(write("s.yaml", yaml)))
                .estimateWithoutSensitivity(Solver.create());
    }

    private static double total(Estimate estimate) {
        return estimate.total().orElseThrow().mean();
    }

    @Test
    void theTutorialsLogIsTheInventedDelis() throws IOException {
        List<Day> days = InventedShop.DELI.days(36, 1);
        assertThat(Files.readAllLines(Path.of("../examples/deli/till.csv")))
                .isEqualTo(InventedShop.tillLog(days).lines().toList());
        assertThat(Files.readString(Path.of("../docs/tutorial.md")))
                .contains("really lost " + days.stream().mapToInt(Day::lost).sum());
    }

    @Test
    void withEverythingStatedADayIsTheSolversOwn() {
        Estimate estimate =
                estimate(COUNTS, MODEL + "arrival_rate: 0.3 // demand_cv: 0 // interval_cv: 0 // history: t.csv");
        Scenario day = read(MODEL + "arrival_rate: 0.3 // counts: {served: [9, 15], until: [60, 120]}");
        Solution exact = day.solve(day.configure(Solver.create()));
        Map<String, Object> row = estimate.table(By.DAY).row(0);
        assertThat((double) row.get("mean_lost"))
                .isCloseTo(exact.atHorizon().balked().mean(), withinPercentage(0.5));
        assertThat((double) row.get("log_probability")).isCloseTo(exact.logProbability(), within(0.01));
    }

    @Test
    void intervalsAddUpToTheirDays() {
        Estimate estimate = estimate(COUNTS, MODEL + "history: t.csv");
        ResultTable parts = estimate.table(By.PERIOD);
        assertThat(parts.names())
                .containsExactly(
                        "date",
                        "start",
                        "served",
                        "mean_lost",
                        "sd_lost",
                        "lost_q05",
                        "lost_q95",
                        "demand_level",
                        "log_probability",
                        "warning");
        assertThat(parts.row(3))
                .containsEntry("date", "2024-03-15")
                .containsEntry("start", "09:00")
                .containsEntry("served", 18);
        assertThat((double) parts.row(2).get("mean_lost")
                        + (double) parts.row(3).get("mean_lost"))
                .isCloseTo((double) estimate.table(By.DAY).row(1).get("mean_lost"), within(1e-6));
    }

    @Test
    void theUnitOfTimeChangesNothing() {
        String hours =
                "time_unit: hour // service: {mean: 2 min} // join_probability: max(1 - n/3, 0) // history: t.csv";
        assertThat(total(estimate(COUNTS, hours)))
                .isCloseTo(total(estimate(COUNTS, MODEL + "history: t.csv")), withinPercentage(1));
    }

    @Test
    void eachSiteIsFittedAloneAndOneThatCannotBeDoesNotStopTheRest() {
        String sites = COUNTS.replace("date,", "site,servers,date,").replace("// 2024", "// A,1,2024")
                + " // B,0,2024-03-14,08:00,5 // B,0,2024-03-14,09:00,5";
        Estimate estimate = estimate(sites, MODEL + "history: t.csv");
        assertThat(estimate.complete()).isFalse();
        assertThat(estimate.warnings()).anyMatch(warning -> warning.startsWith("B: the site could not be fitted"));
        assertThat(estimate.table(By.DAY).row(2))
                .containsEntry("site", "B")
                .containsEntry("served", 10)
                .containsKey("warning")
                .doesNotContainKey("mean_lost");
        assertThat(refusal(estimate::yaml)).contains("has 2 sites");
        assertThat(HistoryScenario.columns(
                        ScenarioSource.ofText("history: t.csv"),
                        List.of("site", "servers", "date", "start", "served"),
                        By.DAY))
                .isEqualTo(estimate.table(By.DAY).columns());
        assertThat(total(estimate)).isEqualTo(total(estimate(COUNTS, MODEL + "history: t.csv")));
    }

    @Test
    void theFittedScenarioSolvesAndGivesTheSameDaysAgain() {
        Estimate first = estimate(COUNTS, MODEL + "history: t.csv");
        Scenario saved = read(first.yaml());
        assertThat(saved.clockTime(0)).contains("08:00");
        assertThat(ends(saved)).containsExactly(60, 120);
        assertThat(rates(saved)[1])
                .isCloseTo(first.fits().get("").rates().get(1).arrivalRate().orElseThrow(), within(1e-7));
        assertThat(total(estimate(COUNTS, first.yaml() + "history: t.csv")))
                .isCloseTo(total(first), withinPercentage(1));
    }

    @Test
    void anUncertainInputWidensTheRangeAndItsMiddleStandsForAValueThatIsLeftOut() {
        Estimate sure = estimate(COUNTS, MODEL + "history: t.csv");
        Estimate unsure = estimate(
                COUNTS,
                MODEL.replace("service: {mean: 2}", "uncertain: {service.mean: [96 s, 2.5]}") + "history: t.csv");
        assertThat(unsure.notes()).contains("service.mean is taken as 2, the middle of its range.");
        assertThat(unsure.uncertain()).containsExactly("service.mean");
        assertThat(total(unsure)).isCloseTo(total(sure), withinPercentage(0.1));
        assertThat(unsure.total().orElseThrow().q95())
                .isGreaterThan(sure.total().orElseThrow().q95());
    }

    @Test
    void aDayWhoseLossWasCountedHasThatLossAndMustBeInTheRecords() {
        String keys = MODEL + "history: {file: t.csv, known_lost: {%s: 30}}";
        Estimate estimate = estimate(COUNTS, keys.formatted("2024-03-14"));
        assertThat((double) estimate.table(By.DAY).row(0).get("mean_lost")).isCloseTo(30, within(1e-9));
        assertThat(refusal(() -> estimate(COUNTS, keys.formatted("2024-04-14"))))
                .contains("history.known_lost.2024-04-14: is not among the days");
    }

    @Test
    void theDaysBeforeADateAreFittedAsIfTheRestHadNotHappened() {
        String later = COUNTS + " // 2024-03-16,08:00,2 // 2024-03-16,09:00,25";
        write("t.csv", later);
        Estimate earlier = HistoryScenario.read(ScenarioSource.of(
                        write("s.yaml", MODEL + "history: {file: t.csv, known_lost: {2024-03-16: 40}}")))
                .before(LocalDate.of(2024, 3, 16))
                .estimateWithoutSensitivity(Solver.create());
        assertThat(earlier.table(By.DAY).rows())
                .isEqualTo(
                        estimate(COUNTS, MODEL + "history: t.csv").table(By.DAY).rows());
    }

    @Test
    void adviceToAJavaProgramNamesNoFlag() {
        assertThat(refusal(() -> estimate(COUNTS, "servers: 1 // history: t.csv")))
                .endsWith("with(Map.of(\"service.mean\", \"3\", \"patience\", \"5\"))");
    }

    @Test
    void aSavedScenarioKeepsTheKeysOfMoneyAndPlans() {
        String keys = "money: {per_customer: 6.5, currency: \"R$\"} // shifts: {lengths: [240, 480]} // ";
        String saved = estimate(COUNTS, MODEL + keys + "history: t.csv").yaml();
        assertThat(Money.of(ScenarioSource.ofText(read(saved).yaml())))
                .contains(new Money(OptionalDouble.of(6.5), OptionalDouble.empty(), "R$"));
        assertThat(saved).contains("shifts: {lengths: [240, 480]}");
    }

    @Test
    void statedRatesThatMissTheCountsAreQuestioned() {
        String keys = MODEL + "arrival_rate: 0.05 // demand_cv: 0.5 // history: {file: t.csv";
        assertThat(estimate(COUNTS, keys + "}").warnings()).anyMatch(warning -> warning.contains("rates: fitted"));
        assertThat(estimate(COUNTS, keys + ", rates: fitted}").warnings())
                .noneMatch(warning -> warning.contains("rates: fitted"));
    }

    @Test
    void dailyTotalsTakeTheShapeOfTheDemandBehindATypicalDaysCounts() {
        Estimate estimate = estimate(
                "date,joined // 2024-03-14,26 // 2024-03-15,26",
                MODEL
                        + "demand_cv: 0 // periods: [{until: 60, joined: 6}, {until: 120, joined: 20}] // history: t.csv");
        Scenario typical = Scenario.readForFit(ScenarioSource.of(folder.resolve("s.yaml")));
        BalkingQueue demand = Solver.create().fit(typical.queue(), 6, 20).queue();
        double[] rates = rates(read(estimate.yaml()));
        assertThat(rates[1] / rates[0])
                .isCloseTo(demand.arrivalRate(1) / demand.arrivalRate(0), withinPercentage(0.01));
    }

    @Test
    void aTypicalDayFromATableGivesWhatItGivesInline() {
        String totals = "date,joined // 2024-03-14,24 // 2024-03-15,29";
        String rest = MODEL + "demand_cv: 0 // history: t.csv // periods: ";
        write("day.csv", "until,joined,servers // 60,6,1 // 120,20,2");
        assertThat(total(estimate(totals, rest + "day.csv")))
                .isPositive()
                .isEqualTo(total(estimate(
                        totals, rest + "[{until: 60, joined: 6, servers: 1}, {until: 120, joined: 20, servers: 2}]")));
    }

    @Test
    @Tag("slow")
    void aShopsTillLogGivesItsTrueLosses() {
        assertNearTheTruth(
                InventedShop.DELI,
                "service: {mean: 2.5} // join_probability: max(1 - waiting/4, 0) // history: {file: t.csv, open: 08:00-15:00}");
    }

    @Test
    @Tag("slow")
    void aCallCentresLogGivesItsTrueLosses() {
        assertNearTheTruth(
                new InventedShop(
                        9, new double[] {50, 85, 70, 40}, new int[] {4, 6, 5, 4}, 3, 1, waiting -> 1, 4, 0.1, 0.2),
                "service: {mean: 3} // patience: 4 // history: {file: t.csv, open: 09:00-13:00}");
    }

    private void assertNearTheTruth(InventedShop shop, String yaml) {
        List<Day> days = shop.days(300, 2);
        String periods = IntStream.range(0, shop.servers().length)
                .mapToObj(hour -> "{until: " + 60 * (hour + 1) + ", servers: " + shop.servers()[hour] + "}")
                .collect(Collectors.joining(", ", "periods: [", "]"));
        Estimate estimate = estimate(InventedShop.tillLog(days), "time_unit: minute // " + periods + " // " + yaml);
        ResultTable table = estimate.table(By.DAY);
        long inRange = IntStream.range(0, days.size())
                .filter(day ->
                        (int) table.row(day).get("lost_q05") <= days.get(day).lost()
                                && days.get(day).lost() <= (int) table.row(day).get("lost_q95"))
                .count();
        assertThat(total(estimate)).isCloseTo(days.stream().mapToInt(Day::lost).sum(), withinPercentage(10));
        assertThat(estimate.fits().get("").demandCv()).isCloseTo(shop.demandCv(), within(0.04));
        assertThat(estimate.fits().get("").intervalCv()).isCloseTo(shop.intervalCv(), within(0.04));
        assertThat((double) inRange / days.size()).isBetween(0.85, 0.95);
    }
}
