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
import org.balkline.BalkingQueue;
import org.balkline.HistoryFit;
import org.balkline.Learnt;
import org.balkline.Solver;
import org.balkline.scenario.Estimate.By;
import org.balkline.scenario.InventedHelpLine.Day;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** From a call log with no scenario to losses. The truth comes from {@link InventedHelpLine}. */
class EstimateFromTimesTest extends InFolder {
    private static final Path CALLS = Path.of("../examples/calls.csv");
    private static final List<Day> DAYS = InventedHelpLine.days(30, 1);
    private static final String WEEK = InventedHelpLine.log(DAYS.subList(0, 5));

    private Estimate estimate(String csv, Map<String, String> keys) {
        return HistoryScenario.read(ScenarioSource.ofLog(write("t.csv", csv)).with(keys))
                .estimate(Solver.create());
    }

    private Estimate underScenario(String yaml) {
        write("t.csv", WEEK);
        return HistoryScenario.read(ScenarioSource.of(write("s.yaml", yaml)))
                .estimateWithoutSensitivity(Solver.create());
    }

    private static Learnt learnt(Estimate estimate) {
        return estimate.fits().get("").learnt().orElseThrow();
    }

    private static double total(Estimate estimate) {
        return estimate.total().orElseThrow().mean();
    }

    @Test
    void theTutorialsLogIsTheInventedHelpLines() throws IOException {
        assertThat(Files.readAllLines(CALLS))
                .isEqualTo(InventedHelpLine.log(DAYS).lines().toList());
        assertThat(Files.readString(Path.of("../docs/tutorial.md")).replace(",", ""))
                .contains("really lost " + DAYS.stream().mapToInt(Day::lost).sum());
    }

    @Test
    void aLogAloneGivesItsStaffServiceAndLossesAndAScenarioThatSolves() {
        Estimate estimate = HistoryScenario.read(ScenarioSource.ofLog(CALLS)).estimate(Solver.create());
        assertThat(estimate.method()).isEqualTo("times");
        assertThat(total(estimate)).isCloseTo(DAYS.stream().mapToInt(Day::lost).sum(), withinPercentage(15));
        assertThat(learnt(estimate).serviceMean().estimate()).isCloseTo(InventedHelpLine.TALK, withinPercentage(5));
        assertThat(estimate.table(By.DAY).rows())
                .extracting(row -> row.get(1))
                .isEqualTo(DAYS.stream().map(day -> day.answered().size()).toList());

        BalkingQueue saved = read(estimate.yaml()).queue();
        assertThat(saved.service(0).orElseThrow().mean())
                .isCloseTo(InventedHelpLine.TALK + InventedHelpLine.WRAP_UP, withinPercentage(5));
        assertThat(saved.patience(0)).isCloseTo(InventedHelpLine.PATIENCE, withinPercentage(20));
        assertThat(saved.servers(saved.periodAt(15))).isEqualTo(2);
        assertThat(saved.servers(saved.periodAt(105))).isEqualTo(3);
    }

    @Test
    void whatIsStatedIsKeptInTheFitAndInTheSavedScenario() {
        Estimate estimate = underScenario("time_unit: minute // patience: 7 // clock_start: '09:00'"
                + " // periods: [{until: 90, servers: 4}, {until: 480, servers: 2}] // history: t.csv");
        assertThat(estimate.method()).isEqualTo("times");
        assertThat(learnt(estimate).patience().orElseThrow().stated()).isTrue();
        BalkingQueue saved = read(estimate.yaml()).queue();
        assertThat(saved.patience(0)).isEqualTo(7);
        assertThat(saved.servers(saved.periodAt(89))).isEqualTo(4);
        assertThat(saved.servers(saved.periodAt(91))).isEqualTo(2);
    }

    @Test
    void aScenarioThatStatesTheServiceKeepsToCountsAndHearsOfTimes() {
        String stated = "time_unit: minute // servers: 3 // service: {mean: 4} // patience: 3 // demand_cv: 0"
                + " // interval_cv: 0 // history: {file: t.csv";
        Estimate counts = underScenario(stated + "}");
        assertThat(counts.method()).isEqualTo("counts");
        assertThat(counts.notes()).anyMatch(note -> note.contains("\"history.method\", \"times\""));
        assertThat(underScenario(stated + ", method: times}").method()).isEqualTo("times");
        assertThat(estimate(WEEK, Map.of("service.mean", "4")).method()).isEqualTo("times");
    }

    @Test
    void theUnitOfTimeChangesNothingAndNeedNotBeStated() {
        double inMinutes = total(estimate(WEEK, Map.of()));
        assertThat(total(estimate(WEEK, Map.of("time_unit", "second")))).isCloseTo(inMinutes, withinPercentage(1));
        assertThat(total(underScenario("history: t.csv"))).isEqualTo(inMinutes);
    }

    @Test
    void aMethodThatCannotRunSaysWhy() {
        assertThat(refusal(() -> estimate(WEEK, Map.of("history.method", "counts"))))
                .contains("servers: is missing, and so are service.mean and patience");
        assertThat(refusal(() ->
                        estimate("date,served // 2024-03-14,5", Map.of("history.method", "times", "horizon", "60"))))
                .contains("history.method: times needs the start and the end of each service");
        assertThat(refusal(() -> estimate(WEEK, Map.of("arrival_rate", "0.3")))).contains("cannot keep");
    }

    @Test
    void aRecordThatEndsBeforeItStartsIsNamedOnce() {
        Estimate estimate = estimate(WEEK + "2025-03-07,16:10:00,16:10:00,16:05:00,A\n", Map.of());
        assertThat(estimate.warnings())
                .filteredOn(warning -> warning.contains("before"))
                .singleElement()
                .asString()
                .contains(String.valueOf(WEEK.lines().count() + 1));
    }

    @Test
    void withNoArrivalsTheUserIsToldHowToStatePatienceAndTheSavedScenarioKeepsTheDoubt() {
        Estimate estimate = estimate(WEEK.replaceAll("(?m)^([^,]*),[^,]*", "$1"), Map.of());
        assertThat(estimate.warnings()).anyMatch(warning -> warning.endsWith("with(Map.of(\"patience\", \"5\"))"));
        assertThat(estimate.yaml()).containsPattern("# Warning: .*patience");
    }

    @Test
    void aCountedDayHasItsLossAndLaterDaysCanBeLeftOut() {
        Estimate estimate = HistoryScenario.read(ScenarioSource.ofLog(write("t.csv", WEEK))
                        .with(Map.of("history.known_lost", "{2025-03-04: 31, 2025-03-07: 21}")))
                .before(LocalDate.of(2025, 3, 7))
                .estimate(Solver.create());
        assertThat(estimate.table(By.DAY).rows()).hasSize(4);
        assertThat((double) estimate.table(By.DAY).row(1).get("mean_lost")).isCloseTo(31, within(1e-9));
    }

    @Test
    @Tag("slow")
    void nineWeeksInTenAreInTheirRange() {
        int inRange = 0;
        int weeks = 0;
        for (int seed = 2; seed < 22; seed++) {
            List<Day> days = InventedHelpLine.days(30, seed);
            for (Estimate.Span week :
                    estimate(InventedHelpLine.log(days), Map.of()).weeks()) {
                int truth = days.stream()
                        .filter(day ->
                                !day.date().isBefore(week.from()) && !day.date().isAfter(week.to()))
                        .mapToInt(Day::lost)
                        .sum();
                HistoryFit.Loss lost = week.lost().orElseThrow();
                inRange += lost.q05() <= truth && truth <= lost.q95() ? 1 : 0;
                weeks++;
            }
        }
        assertThat((double) inRange / weeks).isBetween(0.82, 0.98);
    }
}
