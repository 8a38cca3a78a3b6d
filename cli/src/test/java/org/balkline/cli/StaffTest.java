package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code staff} and {@code solve --by period}. */
@SuppressWarnings("NullAway.Init") // JUnit sets the folder.
class StaffTest {
    private static final Path CLINIC = Path.of("../examples/clinic.yaml");

    private static final String SHOP = """
            horizon: 20
            arrival_rate: 2
            servers: 2
            service: {mean: 1}
            join_probability: 0.8^waiting
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<Map<String, String>> byPeriod(Path file) {
        return Run.of("solve", file, "--by", "period", "--format", "csv").rows();
    }

    private static List<String> column(List<Map<String, String>> rows, String name) {
        return rows.stream().map(row -> row.getOrDefault(name, "missing")).toList();
    }

    private static List<Double> numbers(List<Map<String, String>> rows, String name) {
        return column(rows, name).stream().map(Double::valueOf).toList();
    }

    @Test
    void inTheClinicErlangStaffMissTheTargetAndThePlanMeetsItWithFewerHours() throws IOException {
        String plan = Run.of("staff", CLINIC, "--service-level", 0.8).result();
        List<Map<String, String>> table = Run.of("staff", CLINIC, "--service-level", 0.8, "--format", "csv")
                .rows();
        List<Map<String, String>> erlang = byPeriod(CLINIC);
        List<Map<String, String>> planned = byPeriod(write("plan.yaml", plan));

        assertThat(column(table, "erlang_servers")).isEqualTo(column(erlang, "servers"));
        assertThat(numbers(erlang, "service_level"))
                .filteredOn(level -> level < 0.8)
                .hasSize(5);
        assertThat(numbers(planned, "service_level")).hasSize(9).allMatch(level -> level >= 0.8);
        assertThat(column(table, "servers")).isEqualTo(column(planned, "servers"));
        assertThat(plan).contains("not a proven optimum", "119 server-hours", "122 server-hours");
    }

    @Test
    void theColumnsAreFixed() throws IOException {
        Path shop = write("shop.yaml", SHOP);
        String columns = "until,servers,arrived,lost,lost_share,mean_wait,occupancy,service_level";

        assertThat(Run.of("solve", shop, "--by=period", "--format=csv").result())
                .startsWith(columns + "\n20,2,")
                .endsWith(",\n");
        assertThat(Run.of("staff", shop, "--max-lost=0.05", "--format=csv").result())
                .startsWith(columns + ",erlang_servers\n");
    }

    @Test
    void aPlanForLossesStillShowsTheServiceLevel() throws IOException {
        List<Map<String, String>> rows = Run.of(
                        "staff", write("shop.yaml", SHOP + "wait_target: 0.5"), "--max-lost=0.05", "--format=csv")
                .rows();

        assertThat(numbers(rows, "lost_share")).singleElement().matches(share -> share <= 0.05);
        assertThat(numbers(rows, "service_level")).singleElement().matches(level -> level > 0.5 && level < 1);
    }

    @Test
    void aPlanDropsTheCountAndSaysSoAndItsJsonSolves() throws IOException {
        Path counted = write("counted.yaml", SHOP + "served: 30\nwait_target: 0.5");

        Run run = Run.of("staff", counted, "--service-level=0.9", "--min-servers=7", "--format=json");

        assertThat(run.err()).contains("note: The count is left out");
        List<Map<String, String>> rows = byPeriod(write("plan.json", run.out()));
        assertThat(column(rows, "servers")).containsExactly("7");
        assertThat(numbers(rows, "service_level")).allMatch(level -> level >= 0.9);
    }

    @Test
    void aPlanFromATableNeedsTheTableNoMore() throws IOException {
        Path table = write("hours.csv", "until,arrival_rate,servers\n10,1,1\n20,3,1\n");
        Path day = write("day.yaml", "periods: hours.csv\nservice: {mean: 1}\npatience: 2\narrivals: 80\n");

        Run.of("staff", day, "--max-lost=0.1", "-o", folder.resolve("plan.yaml"))
                .result();
        Files.delete(table);

        List<Map<String, String>> rows = byPeriod(folder.resolve("plan.yaml"));
        assertThat(numbers(rows, "arrived").get(1)).isCloseTo(60, within(1e-8));
        assertThat(numbers(rows, "lost_share")).hasSize(2).allMatch(share -> share <= 0.1);
    }

    @Test
    void demandThatVariesWithinTheDayNeedsMoreStaff() throws IOException {
        Path day = write("day.yaml", SHOP + "interval_cv: 0.9");

        Run varied = Run.of("staff", day, "--max-lost=0.05", "--format=csv");
        Run known = Run.of("staff", day, "--max-lost=0.05", "--format=csv", "--set", "interval_cv=");

        assertThat(varied.err()).contains("hold over interval_cv").doesNotContain("warning");
        assertThat(numbers(varied.rows(), "lost_share")).hasSize(1).allMatch(share -> share <= 0.05);
        assertThat(numbers(varied.rows(), "servers").get(0))
                .isGreaterThan(numbers(known.rows(), "servers").get(0));
    }

    @Test
    void givenACountTheServiceLevelIsSaidToBeMissing() throws IOException {
        Path day = write("day.yaml", SHOP + "joined: 35\nwait_target: 0.5");

        Run json = Run.of("solve", day, "--by=period", "--format=json");
        String text = Run.of("solve", day, "--by=period").result();

        assertThat(json.err()).contains("service level is not available");
        assertThat(column(byPeriod(day), "service_level")).containsExactly("");
        assertThat(text)
                .contains("lost share", "service level is not available")
                .doesNotContain("service level\n");
        assertThat(numbers(byPeriod(day), "arrived").get(0)
                        - numbers(byPeriod(day), "lost").get(0))
                .isCloseTo(35, within(1e-8));
    }

    @Test
    void countsOfWhichNoneWasTakenLeaveTheServiceLevel() throws IOException {
        Path usual = write("usual.yaml", SHOP + "wait_target: 0.5\n");
        Path unseen = write("unseen.yaml", SHOP + "wait_target: 0.5\ncounts: {served: [null, null], until: [5, 20]}");

        for (String by : List.of("--by=time", "--by=period")) {
            Run run = Run.of("solve", unseen, by, "--format=csv");
            assertThat(run.err()).isEmpty();
            assertThat(column(run.rows(), "service_level"))
                    .doesNotContain("", "missing")
                    .isEqualTo(column(Run.of("solve", usual, by, "--format=csv").rows(), "service_level"));
        }
    }

    /** With nobody on duty after time 10, all who are there then give up. */
    @Test
    void lossesAfterClosingThatBreakTheDaysShareAreWarnedOf() throws IOException {
        Path day = write("day.yaml", """
                service: {mean: 4}
                patience: 1
                periods: [{until: 10, arrival_rate: 2}, {until: 30, arrival_rate: 0}]
                """);

        Run run = Run.of("staff", day, "--max-lost=0.05", "--min-servers=0");

        assertThat(run.err()).contains("warning: the whole day loses", "periods without arrivals");
        assertThat(run.out()).contains("# Warning: the whole day loses");
        assertThat(Run.of("staff", day, "--max-lost=0.05", "--min-servers=12").result())
                .doesNotContain("Warning");
    }

    @Test
    void aTargetMayBeAPercentage() throws IOException {
        Path shop = write("shop.yaml", SHOP + "wait_target: 0.5");

        assertThat(Run.of("staff", shop, "--max-lost=2.5%", "--service-level=80%")
                        .result())
                .isEqualTo(Run.of("staff", shop, "--max-lost=0.025", "--service-level=0.8")
                        .result());
        assertThat(Run.of("staff", shop, "--max-lost=few").failure(2)).contains("'few' is not a share");
    }

    @Test
    void whatHasNoValueIsNull() throws IOException {
        Path day = write("day.yaml", """
                service: {mean: 1}
                wait_target: 1
                periods:
                  - {until: 1, arrival_rate: 0, servers: 0}
                  - {until: 2, arrival_rate: 1, servers: .inf}
                """);

        JsonArray rows =
                Run.of("solve", day, "--by=period", "--format=json").json().getAsJsonArray();

        assertThat(List.of("lost_share", "mean_wait", "occupancy", "service_level"))
                .allMatch(name -> rows.get(0).getAsJsonObject().get(name).isJsonNull());
        assertThat(rows.get(1).getAsJsonObject().get("service_level").getAsDouble())
                .isCloseTo(1, within(1e-10));
        assertThat(Run.of("solve", day, "--by=period").result()).contains("unlimited");
    }

    @Test
    void badTargetsAreReportedUnderTheirOptions() throws IOException {
        Path shop = write("shop.yaml", SHOP);

        assertThat(Run.of("staff", shop).failure(2)).contains("--max-lost, --service-level or both");
        assertThat(Run.of("staff", shop, "--service-level=0.8").failure(2)).contains("wait_target: is missing");
        assertThat(Run.of("staff", shop, "--max-lost=5").failure(2)).contains("--max-lost: ", "give 0.05");
        assertThat(Run.of("staff", shop, "--max-lost=0.1", "--min-servers=-1").failure(2))
                .contains("--min-servers: ");
        assertThat(Run.of("staff", CLINIC, "--service-level=0.8", "--max-servers=12")
                        .failure(2))
                .contains("--service-level: 80% cannot be met", "ends at 10:00");
        assertThat(Run.of("staff", shop, "--max-lost=0.1", "--set=join_probability=0.8")
                        .failure(2))
                .contains("--max-lost: no staff can meet 10%", "still loses 20%");
        assertThat(Run.of("solve", shop, "--by=day").failure(2)).contains("time, period");
    }
}
