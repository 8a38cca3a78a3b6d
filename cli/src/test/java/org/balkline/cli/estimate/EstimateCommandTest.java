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
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.balkline.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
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
    void theTableStartsWithTheTotalAndHowTheLogWasReadAndEndsWithTheRows() {
        long total = Math.round(lost(estimate("--format", "csv").rows()));
        assertThat(estimate().result())
                .startsWith("About " + total + " customers were lost in 4 days (90% range ")
                .containsSubsequence(
                        "beside 95 served",
                        "Read 8 rows from till.csv",
                        "What matters most is",
                        "If instead",
                        "one server more (2, not 1)",
                        "service 10% slower (1.7 min, not 1.5 min)",
                        "2024-03-22")
                .containsPattern("Demand varies between days by +\\d+% +\\d+% to \\d+%")
                .containsPattern("service 10% slower .* \\+[\\d.]+ \\(\\+\\d+%\\)");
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
            --set history.method=guess     | must be counts, times or auto
            --set uncertain.patience=[5,2] | with the lower end first
            --set money.per_customer=-1    | must be at least 0
            --profile monday               | needs --save
            --profile monday --save -      | set history.profiles to weekday
            """)
    void aFaultIsOneLineThatNamesIt(String options, String message) {
        assertThat(estimate((Object[]) options.split(" ", -1)).failure(2)).contains(message);
    }

    @Test
    void theWrongCommandOrFileLeadsToTheRightOne() {
        assertThat(Run.of("solve", log).failure(2)).contains("is a table; if it is a log, estimate it");
        assertThat(Run.of("solve", scenario).failure(2)).contains("estimate");
        assertThat(Run.of("report", scenario, "--vary", "servers=1,2", "-o", folder.resolve("page.html"))
                        .failure(2))
                .contains("drawn alone");
    }

    @Test
    void aLogAloneNamesAllThatItLacksInACommandThatRuns() {
        String message = Run.of("estimate", log, "--no-sensitivity").failure(2);
        assertThat(message).contains("servers: is missing, and so are service.mean and patience");
        String copied = message.substring(message.lastIndexOf("balkline ") + "balkline ".length());
        assertThat(Run.of((Object[]) copied.strip().split(" ", -1)).result())
                .contains("customers were lost in 4 days", "servers: 2", "patience: 5", "are in minutes");
    }

    @Test
    void aLogAloneGivesWhatItsScenarioGivesEvenUnderANewHistory() {
        Run alone = Run.of(
                "estimate",
                log,
                "--set=service.mean=1.5",
                "--set=join_probability=max(1 - n/3, 0)",
                "--set=history={profiles: all}",
                "--format=csv");
        assertThat(alone.rows()).isEqualTo(estimate("--format", "csv").rows());
    }

    @Test
    void aFileOfAnyOtherNameIsToldByWhatItHolds() throws IOException {
        assertThat(Run.of("estimate", Files.copy(log, folder.resolve("export.txt")))
                        .failure(2))
                .contains("servers: is missing");
        Path broken = Files.writeString(folder.resolve("shop"), "# Mine\nservice: {mean: 2\n");
        assertThat(Run.of("estimate", broken).failure(2))
                .isEqualTo(Run.of("solve", broken).failure(2));
    }

    @Test
    void aScenarioHearsOfAllItsMissingKeysAtOnce() throws IOException {
        Files.writeString(scenario, "patience: 5\nhistory: till.csv\n");
        assertThat(estimate().failure(2))
                .contains("time_unit: is missing", "--set time_unit=minute --set servers=2 --set service.mean=3")
                .doesNotContain("--set patience");
    }

    @Test
    void aScenarioInWhichNobodyCanBeLostHearsSoOnceWithWhatToState() {
        String text = estimate("--set=join_probability=").result();
        assertThat(text).startsWith("There is no estimate").containsOnlyOnce("Warning: nobody");
        assertThat(text).contains("nobody can be lost", "--set patience=5");
    }

    @Test
    void aCallLogNeedsNoScenarioAndShowsWhatWasLearntWithItsRanges() throws IOException {
        Path calls = Path.of("../examples/calls.csv");
        Path file = folder.resolve("summary.json");
        assertThat(Run.of("estimate", calls, "--summary", file).result())
                .containsPattern("A service takes, on average +3.5 min +3.\\d min to 3.\\d min")
                .containsPattern("Patience, on average +[\\d.]+ min +[\\d.]+ min to");
        JsonObject learnt = JsonParser.parseString(Files.readString(file))
                .getAsJsonObject()
                .getAsJsonArray("fits")
                .get(0)
                .getAsJsonObject()
                .getAsJsonObject("learnt");
        assertThat(learnt.getAsJsonObject("wrap_up").get("estimate").getAsDouble())
                .isCloseTo(0.5, within(0.1));
        assertThat(learnt.keySet()).contains("staying", "waits", "servers", "stints", "contradictions");

        Path page = folder.resolve("page.html");
        Run.of("report", calls, "-o", page).result();
        assertThat(Files.readString(page))
                .containsSubsequence(
                        "By week and month", "What was learnt", "Who worked when", "waits against the recorded");
    }

    @Test
    void moneyPricesTheTotalAndEachWeekAndMonth() throws IOException {
        Path file = folder.resolve("summary.json");
        String money = "--set=money={per_customer: 100, per_server_hour: 300, currency: EUR}";
        String text = estimate(money, "--no-sensitivity", "--summary", file).result();
        JsonObject summary = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        double total = summary.get("mean_lost").getAsDouble();
        String margin = String.format(Locale.ROOT, "%,d EUR", Math.round(100 * total));
        assertThat(text).contains("margin would have been about " + margin);
        assertThat(summary.get("mean_margin_lost").getAsDouble()).isCloseTo(100 * total, within(1e-6));
        JsonObject second = summary.getAsJsonArray("weeks").get(1).getAsJsonObject();
        assertThat(second.get("from").getAsString()).isEqualTo("2024-03-21");
        assertThat(second.get("served").getAsInt()).isEqualTo(45);
        assertThat(second.get("mean_lost").getAsDouble())
                .isCloseTo(lost(estimate("--format", "csv").rows().subList(2, 4)), within(1e-6));
        assertThat(report(money))
                .containsSubsequence("Margin lost", margin, "March 2024", "14 Mar to 15 Mar 2024", "class=\"costly\"");
    }

    @Test
    void theReportsFirstPageHasNoKeysOrSymbols() throws IOException {
        String page = report();
        String first = page.substring(page.indexOf("<header>"), page.indexOf("Losses by day"));
        assertThat(first)
                .contains("The worst hour starts at 09:00", "The worst day is Friday")
                .doesNotContain("cv", "{", "_");
    }

    @Test
    @Tag("slow")
    void aLowerBoundStaysOneInEveryLaterCommand() throws IOException {
        StringBuilder busy = new StringBuilder("date,start,served\n");
        for (int day = 11; day < 17; day++) {
            busy.append("2024-03-%d,08:00,%d\n2024-03-%1$d,09:00,%d\n".formatted(day, day - 3, 30 + day));
        }
        Files.writeString(log, busy);
        Path saved = folder.resolve("saved.yaml");
        Path file = folder.resolve("summary.json");
        assertThat(estimate("--no-sensitivity", "--save", saved, "--summary", file)
                        .result())
                .startsWith("At least")
                .doesNotContain("of all who came");
        JsonObject summary = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        for (String list : List.of("fits", "weeks", "months")) {
            JsonObject first = summary.getAsJsonArray(list).get(0).getAsJsonObject();
            assertThat(first.get("lower_bound").getAsBoolean()).as(list).isTrue();
        }
        assertThat(summary.get("lower_bound").getAsBoolean()).isTrue();

        String warning = "the arrival rate from 09:00 to 10:00 is only a lower bound";
        Path staffed = folder.resolve("staffed.yaml");
        assertThat(Run.of("staff", saved, "--max-lost=0.3", "-o", staffed).err())
                .contains(warning);
        assertThat(staffed).content().contains("That is no promise");
        assertThat(Run.of("solve", staffed).out()).containsPattern("Balked +at least");
        for (Path each : List.of(saved, staffed)) {
            assertThat(Run.of("solve", each, "--by=period").err()).contains(warning);
        }
        Path page = folder.resolve("page.html");
        assertThat(Run.of("report", staffed, "--set=demand_cv=0", "-o", page).err())
                .contains(warning);
        assertThat(Files.readString(page)).contains(warning);

        Files.writeString(
                log,
                "site,date,start,served\n"
                        + busy.toString().replaceAll("(?m)^date.*\n", "").replaceAll("(?m)^2", "Busy,2")
                        + COUNTS.replaceAll("(?m)^date.*\n", "").replaceAll("(?m)^2", "Calm,2"));
        assertThat(estimate("--no-sensitivity").result())
                .contains("Busy: at least ")
                .doesNotContain("Calm: at least ");
    }

    @Tag("slow")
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
