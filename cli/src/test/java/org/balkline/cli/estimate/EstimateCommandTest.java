package org.balkline.cli.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.balkline.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command and its report, on two Thursdays and two Fridays of two hours each. */
class EstimateCommandTest {
    private static final String COUNTS = """
            date,start,served
            2024-03-14,08:00,6
            2024-03-14,09:00,15
            2024-03-15,08:00,11
            2024-03-15,09:00,18
            2024-03-21,08:00,8
            2024-03-21,09:00,12
            2024-03-22,08:00,9
            2024-03-22,09:00,16
            """;

    @TempDir
    Path folder;

    private Path scenario;
    private Path log;

    @BeforeEach
    void writeShop() throws IOException {
        log = Files.writeString(folder.resolve("till.csv"), COUNTS);
        scenario = Files.writeString(folder.resolve("shop.yaml"), """
                time_unit: minute
                service: {mean: 1.5}
                join_probability: max(1 - n/3, 0)
                history: {file: till.csv}
                """);
    }

    private Run estimate(Object... options) {
        return Run.of(Stream.concat(Stream.of("estimate", scenario), Stream.of(options))
                .toArray());
    }

    private static double lost(List<Map<String, String>> rows) {
        return rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.get("mean_lost")))
                .sum();
    }

    @Test
    void theTableSaysWhatWasReadAndEndsWithTheTotalAndItsSensitivity() {
        long total = Math.round(lost(estimate("--format", "csv").rows()));
        assertThat(estimate().result())
                .containsSubsequence(
                        "2024-03-22",
                        "Read 8 rows from till.csv",
                        "About " + total + " customers were lost in 4 days",
                        "beside 95 served",
                        "If instead",
                        "one server more",
                        "service 10% slower");
        assertThat(estimate("--no-sensitivity").result())
                .contains("About " + total)
                .doesNotContain("If instead");
    }

    @Test
    void csvAndJsonHoldTheSameRowsAndLeaveTheNotesToStandardError() {
        Run csv = estimate("--format", "csv");
        assertThat(csv.out())
                .startsWith("date,served,mean_lost,sd_lost,lost_q05,lost_q95,demand_level,log_probability,warning\n");
        assertThat(csv.err()).contains("Read 8 rows");
        assertThat(csv.rows()).extracting(row -> row.get("served")).containsExactly("21", "29", "20", "25");

        JsonArray days =
                JsonParser.parseString(estimate("--format", "json").out()).getAsJsonArray();
        assertThat(days).hasSize(4);
        JsonObject second = days.get(1).getAsJsonObject();
        assertThat(second.get("date").getAsString()).isEqualTo("2024-03-15");
        assertThat(second.get("mean_lost").getAsDouble())
                .isEqualTo(lost(csv.rows().subList(1, 2)));
    }

    @Test
    void byPeriodGivesEachIntervalOfEachDay() {
        List<Map<String, String>> rows =
                estimate("--by", "period", "--format", "csv").rows();
        assertThat(rows).hasSize(8);
        assertThat(rows.get(3))
                .containsEntry("date", "2024-03-15")
                .containsEntry("start", "09:00")
                .containsEntry("served", "18");
        assertThat(lost(rows)).isCloseTo(lost(estimate("--format", "csv").rows()), within(1e-6));
    }

    @Test
    void theSummaryHasTheTotalOfTheRowsAndSixVariations() throws IOException {
        Path file = folder.resolve("summary.json");
        double total = lost(estimate("--format", "csv", "--summary", file).rows());
        JsonObject summary = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        assertThat(summary.get("mean_lost").getAsDouble()).isCloseTo(total, within(1e-6));
        assertThat(summary.getAsJsonArray("sensitivity")).hasSize(6);
        assertThat(summary.keySet()).contains("lost_q05", "lost_q95", "complete", "fits", "notes", "warnings");
    }

    @Test
    void theSavedDaySolvesToAboutTheMeanCountOfItsDays() {
        Path saved = folder.resolve("fitted.yaml");
        estimate("--no-sensitivity", "--save", saved).result();
        assertThat(served(saved)).isCloseTo(95 / 4.0, within(0.5));
        estimate("--no-sensitivity", "--save", saved, "--set", "history.profiles=weekday", "--profile", "fri")
                .result();
        assertThat(served(saved)).isCloseTo(27, within(0.5));
    }

    private static double served(Path saved) {
        List<Map<String, String>> times =
                Run.of("solve", saved, "--format", "csv").rows();
        return Double.parseDouble(times.get(times.size() - 1).get("mean_departed"));
    }

    @Test
    void noOutputReplacesAnInputOrAnotherOutput() {
        Path other = folder.resolve("out");
        for (String option : List.of("-o", "--save", "--summary")) {
            assertThat(estimate(option, log).failure(2)).contains("till.csv");
        }
        assertThat(Run.of("report", scenario, "-o", log).failure(2)).contains("till.csv");
        assertThat(estimate("-o", other, "--save", other).failure(2)).contains("two outputs");
        assertThat(log).hasContent(COUNTS);
        assertThat(other).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --set history=                 | history: is missing
            --set history.file=gone.csv    | gone.csv: no such file
            --set time_unit=               | time_unit: is missing
            --set served=20                | cannot stand beside a history
            --set history.open=10:00-12:00 | has no customer from 10:00 to 12:00
            --profile monday               | needs --save
            --profile monday --save -      | set history.profiles to weekday
            """)
    void aFaultIsOneLineThatNamesIt(String options, String message) {
        assertThat(estimate((Object[]) options.split(" ", -1)).failure(2)).contains(message);
    }

    @Test
    void theWrongCommandOrFileLeadsToTheRightOne() {
        assertThat(Run.of("estimate", log).failure(2)).contains("history: {file: till.csv}");
        assertThat(Run.of("solve", scenario).failure(2)).contains("estimate");
        assertThat(Run.of("report", scenario, "--vary", "servers=1,2", "-o", folder.resolve("page.html"))
                        .failure(2))
                .contains("drawn alone");
    }

    @Test
    void theReportsHeatMapHoldsTheMeanLossOfEachWeekdayAndHour() throws IOException {
        List<Map<String, String>> rows =
                estimate("--by", "period", "--format", "csv").rows();
        String page = report();
        assertThat(page)
                .containsSubsequence(
                        "customers were lost in 4 days",
                        "one server more",
                        "Losses by day",
                        ">Thu<",
                        ">Fri<",
                        "against the counts");
        List<Double> cells = Pattern.compile("<td style=\"background[^>]*>([^<]*)<")
                .matcher(page)
                .results()
                .map(cell -> Double.valueOf(cell.group(1)))
                .toList();
        assertThat(cells).hasSize(4);
        for (int i = 0; i < cells.size(); i++) {
            assertThat(cells.get(i)).isCloseTo(lost(List.of(rows.get(i), rows.get(i + 4))) / 2, within(0.05));
        }
    }

    @Test
    void aSitesNameStaysTextInTheReport() throws IOException {
        String rows = COUNTS.substring(COUNTS.indexOf('\n') + 1);
        Files.writeString(
                log, "date,start,served,site\n" + rows.replace("\n", ",North\n") + rows.replace("\n", ",<u>South\n"));
        assertThat(report())
                .contains("at 2 sites", "North: losses by day", "&lt;u&gt;South: losses by day")
                .doesNotContain("<u>");
    }

    @Test
    void dailyTotalsAndDaysWithNoBoundAreDrawnToo() throws IOException {
        Files.writeString(log, "date,served\n2024-03-14,21\n2024-03-15,29\n");
        assertThat(report("--set", "horizon=120")).contains("were lost in 2 days", "even through the day");
        Files.writeString(log, "date,start,served\n2024-03-14,08:00,44\n2024-03-14,09:00,47\n");
        assertThat(report()).contains("cannot bound the number", "class=\"unknown\"");
    }

    private String report(Object... options) throws IOException {
        Path page = folder.resolve("page.html");
        Run run = Run.of(Stream.concat(Stream.of("report", scenario, "-o", page), Stream.of(options))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(page);
    }
}
