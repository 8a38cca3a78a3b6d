package org.balkline.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.balkline.cli.Run;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Figure.Line;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
    private static final Pattern GROUP = Pattern.compile("class=\"group\">(.*?)</script>");

    @TempDir
    Path folder;

    private Path file;
    private Path page;

    @BeforeEach
    void writeScenario() throws IOException {
        page = folder.resolve("page.html");
        file = Files.writeString(folder.resolve("shop.yaml"), """
                horizon: 10
                joined: 12
                arrival_rate: 2
                service: {mean: 1}
                join_probability: max(1 - n/8, 0)
                """);
    }

    /** The mean and the chance of K are those of the reference case paper-rate-0.5. */
    @Test
    void opensWithTheAnswerAndHowUnusualTheCountWas() throws IOException {
        Run run = Run.of("report", "../examples/paper/linear.yaml", "--set", "arrival_rate=0.5", "-o", page);
        String html = Files.readString(page);
        assertThat(run.err()).contains("warning", "implausible").hasLineCount(1);
        assertThat(html)
                .contains("<b>Warning:</b> The count is implausible")
                .contains("Given that 100 joined, about 3.1 left without joining (90% range: 0 to 7).")
                .contains("The number who joined is extremely high", "the chance of exactly 100 is 2.5e-12")
                .contains("Dashed lines are", "Apache ECharts", "Apache License")
                .doesNotContain("is left out");
        assertThat(figures(html)).hasSize(12);
    }

    /** With a constant rule both counts are Poisson: 10 expected each, and Pr[12 or more] = 0.303. */
    @Test
    void wordsAndFiguresMatchTheClosedForm() throws IOException {
        String html = report(file, "--set", "join_probability=0.5", "--set", "moments=0", "--set", "times=[3]");
        assertThat(html)
                .contains("about 10 left without joining (90% range: 5 to 15)", "They left at a nearly even pace.")
                .contains("ordinary: the model expects about 10, and the chance of 12 or more is 30%.");
        List<Line> joining = figure(html, "Joining").lines();
        assertThat(joining.get(0).y()).hasSize(100).containsOnly(1.2);
        assertThat(joining.get(1).y()).containsOnly(1.0);
        assertThat(figure(html, "Arriving").lines().get(0).y()).containsOnly(2.2);
        assertThat(figure(html, "Number who join").marks().get(0).to()).isEqualTo(12);

        Figure heatMap = figure(html, "Number in the system");
        assertThat(heatMap.lines())
                .filteredOn(line -> line.style().equals("path"))
                .hasSize(10);
        assertThat(heatMap.heat().columns())
                .hasSize(101)
                .allSatisfy(column ->
                        assertThat(column.stream().mapToDouble(p -> p).sum()).isCloseTo(1, within(2e-3)));
    }

    @Test
    void saysByTheClockWhenMostWereLost() throws IOException {
        Files.writeString(folder.resolve("day.csv"), "period,arrivals\n11:00-12:00,2\n12:00-13:00,20\n13:00-14:00,2\n");
        Path day = Files.writeString(folder.resolve("day.yaml"), """
                {time_unit: minute, periods: day.csv, joined: 12, service: {mean: 5}, join_probability: 0.5}
                """);
        String html = report(day);
        assertThat(html)
                .containsPattern("Most of them left between 12:\\d\\d and (12:\\d\\d|13:00), fastest around 12:");
        Figure leaving = figure(html, "Leaving without joining");
        assertThat(leaving.x().clock()).isEqualTo(new Figure.Clock(11 * 3600, 60));
        assertThat(leaving.y().label()).isEqualTo("Customers per minute");
        assertThat(leaving.lines().get(0).y()).containsOnly(0.01666667, 0.1666667);
        assertThat(figure(report(day, file), "Joining").x().label()).contains("own unit");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            joined=0           | Given that nobody joined, none left without joining.
            join_probability=1 | Given that 12 joined, none left without joining.
            joined=null        | leave without joining (90% range:
            """)
    void drawsEveryFigureInTheEdgeCases(String setting, String sentence) throws IOException {
        String html = report(file, "--set", setting);
        assertThat(html).contains(sentence);
        assertThat(figures(html)).hasSize(12);
    }

    /** With nobody on duty, arrivals at rate 1 join and give up at rate 1/2, and as many again balk. */
    @Test
    void thoseWhoRenegeStandBesideThoseWhoBalk() throws IOException {
        String html =
                report(file, "--set=joined=", "--set=servers=0", "--set=join_probability=0.5", "--set=patience=2");
        // The number lost is Poisson, with a mean of 10 + 10 − 2(1 − e⁻⁵).
        assertThat(html)
                .contains("about 18 are lost (90% range: 11 to 25)", "<dt>Gave up waiting (mean)</dt><dd>8</dd>");
        assertThat(figures(html)).map(Figure::title).containsSequence("Leaving without joining", "Giving up waiting");
        assertThat(figure(html, "Giving up waiting").lines().get(0).y().get(99))
                .isCloseTo(1 - Math.exp(-9.95 / 2), within(1e-5));
        assertThat(figure(html, "Departing after service").lines().get(0).y()).allMatch(rate -> rate < 1e-5);
    }

    /** Everyone joins, so the counts are negative binomial, and the level given them is (4 + 9)/(4 + 12). */
    @Tag("slow")
    @Test
    void countsByIntervalStandAgainstAUsualDay() throws IOException {
        String html = report(
                file,
                "--set=joined=",
                "--set=join_probability=1",
                "--set=demand_cv=0.5",
                "--set=wait_target=1",
                "--set=counts={joined: [8, null, 1], until: [4, 8, 10]}");
        assertThat(html)
                .contains(
                        "Given that 9 joined in the 2 intervals with a count",
                        "A usual day would have counted about 12.")
                .contains("between time 8 and time 10: 1 against about 4.", "Demand was about 0.81 times")
                .contains("The service level is not available given counts", "--set counts=null");
        List<Line> lines = figure(html, "Counted against expected").lines();
        assertThat(lines.get(0).y()).containsExactly(8.0, 1.0);
        assertThat(lines.get(0).widths()).containsExactly(4.0, 2.0);
        assertThat(lines.get(1).y())
                .zipSatisfy(List.of(8, 8, 4), (mean, exact) -> assertThat(mean).isCloseTo(exact, within(1e-5)));
        assertThat(figures(html)).map(Figure::title).doesNotContain("Service level", "Number who join");
    }

    @Test
    void waitsAndTheExtraServerAreThoseOfSolve() throws IOException {
        String day = """
                {service: {mean: 1}, patience: 2, wait_target: 0.5, times: [0, 10],
                 periods: [{until: 5, arrival_rate: 1, servers: 2}, {until: 10, arrival_rate: 4, servers: %d}]}
                """;
        double lostWithFour = Double.parseDouble(solved(day.formatted(4)).get("mean_lost"));
        Map<String, String> end = solved(day.formatted(3));
        String html = report(file);
        assertThat(figure(html, "Service level").lines().get(0).y().get(100))
                .isCloseTo(Double.parseDouble(end.get("service_level")), within(1e-6));
        assertThat(figure(html, "Kept by one more server in that period")
                        .lines()
                        .get(0)
                        .y()
                        .get(1))
                .isCloseTo(Double.parseDouble(end.get("mean_lost")) - lostWithFour, within(1e-5));
        List<Double> waits = figure(html, "Mean wait").lines().get(0).y();
        assertThat(5 * waits.get(0) + 20 * waits.get(1))
                .isCloseTo(Double.parseDouble(end.get("mean_time_waited")), within(1e-5));
        assertThat(html).contains("would do most between time 5 and time 10", "reach a server within 0.5");
    }

    @Test
    void staffThatVariesUnderOneCountIsSaidNotToBeAWhatIf() throws IOException {
        String remark = "differ in staff but hold the count fixed";
        assertThat(report(file, "--vary=servers=1,2")).contains(remark);
        assertThat(report(file, "--vary=servers=1,2", "--set=joined=")).doesNotContain(remark, "holds the count fixed");
    }

    @Test
    void overlaysValuesThatHoldCommas() throws IOException {
        String html = report(file, "--vary", "join_probability=max(1 - n/8, 0), [1, 0.5]");
        assertThat(figure(html, "Joining rule").lines())
                .map(Line::label)
                .containsExactly("join_probability = max(1 - n/8, 0)", "join_probability = [1, 0.5]");
        assertThat(figure(html, "In the system").lines()).hasSize(4);
        assertThat(figures(html)).filteredOn(figure -> figure.heat() != null).hasSize(2);
    }

    @Test
    void ratesOfOneQueueShareACurve() throws IOException {
        Figure figure = figure(report(file, "--vary", "arrival_rate=1,3"), "Mean number who join, by arrival rate");
        assertThat(figure.lines()).map(Line::style).containsExactly("line", "dot", "dot");
        assertThat(figure.lines().get(0).x()).endsWith(6.0);
    }

    @Test
    void theSameInputGivesTheSamePage() throws IOException {
        assertThat(report(file, "--threads", 1)).isEqualTo(report(file, "--threads", 2));
    }

    @Test
    void labelsAreNeverMarkup() throws IOException {
        Path named = Files.copy(file, folder.resolve("<b>&amp;<!--<script>.yaml"));
        assertThat(report(named, file)).doesNotContain("<b>&amp;", "<!--").contains("&lt;b&gt;&amp;amp;&lt;!--");
    }

    @Test
    void aCostlyPartIsLeftOutWithTheCommandThatComputesIt() throws IOException {
        Run run = Run.of("report", file, "--set", "arrival_rate=2e4", "--set", "joined=0", "-o", page);
        assertThat(run.status()).as(run.err()).isZero();
        String command = "balkline export total-joined " + file + " --set arrival_rate=2e4 --set joined=0";
        assertThat(run.err()).contains(command);
        assertThat(Files.readString(page))
                .contains("The distribution of the number who join is left out", command)
                .doesNotContain("Dashed lines");
    }

    /** The number who balk is Poisson with a mean of 999,999, so its standard deviation is 1,000. */
    @Test
    void aRangeThatIsNotExactSaysSo() throws IOException {
        Run run = Run.of("report", file, "--set", "arrival_rate=1e5", "--set", "join_probability=1e-6", "-o", page);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(page))
                .contains("roughly 998,354 to 1,001,644, by a normal approximation", "balkline export balked ");
    }

    @Test
    void aCommandIsQuotedForTheShell() {
        Case source = Case.read(List.of(file), Map.of("join_probability", "1 / (n + 1)"), Optional.empty())
                .get(0);
        assertThat(source.command("solve")).endsWith(" --set 'join_probability=1 / (n + 1)'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            arrival_rate              | is not KEY=VALUE,VALUE
            arrival_rate=1,,2         | has an empty value
            arival_rate=1,2           | arrival_rate
            arrival_rate=1,-2         | arrival_rate=-2
            join_probability=1,0      | joined
            servers=1,2               | is also given by --set
            joined=1,2,3,4,5,6,7,8,9  | at most 8
            """)
    void refusesABadVariationAndWritesNothing(String vary, String expected) {
        assertThat(Run.of("report", file, "--vary", vary, "--set", "servers=1", "-o", page)
                        .failure(2))
                .contains(expected);
        assertThat(page).doesNotExist();
    }

    @Test
    void neverWritesOverAnInput() {
        assertThat(Run.of("report", file, "-o", file).failure(2)).contains("it is the input");
    }

    /** Writes the scenario, and returns its last row from solve. */
    private Map<String, String> solved(String scenario) throws IOException {
        return Run.of("solve", Files.writeString(file, scenario), "--format=csv")
                .rows()
                .get(1);
    }

    private String report(Object... arguments) throws IOException {
        Run.of(Stream.concat(Stream.of("report", "-o", page), Stream.of(arguments))
                        .toArray())
                .resultOfAnyCount();
        return Files.readString(page);
    }

    private static List<Figure> figures(String html) {
        return GROUP.matcher(html)
                .results()
                .flatMap(match -> new Gson().fromJson(match.group(1), Group.class).figures().stream())
                .toList();
    }

    private static Figure figure(String html, String title) {
        return figures(html).stream()
                .filter(figure -> figure.title().equals(title))
                .findFirst()
                .orElseThrow();
    }
}
