package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveTest {
    private static final Path PAPER = Path.of("src/test/resources/reference/paper-rate-1.5.yaml");

    @TempDir
    Path folder;

    private static JsonObject last(JsonObject result) {
        var series = result.getAsJsonArray("series");
        return series.get(series.size() - 1).getAsJsonObject();
    }

    private static JsonObject json(String setting) {
        return Run.of("solve", PAPER, "--format=json", "--set", setting).json().getAsJsonObject();
    }

    private Path scenarioWithATable() throws IOException {
        Files.writeString(folder.resolve("demand.csv"), "start,arrivals\n08:00,10\n09:00,20\n");
        return Files.writeString(
                folder.resolve("shop.yaml"),
                "time_unit: minute\nperiods: demand.csv\nservice: {mean: 2}\ntimes: {step: 30}\n");
    }

    @Test
    void theTableLeadsWithTheAnswerAndStaysShort() {
        List<String> lines =
                Run.of("solve", PAPER, "--set", "times=").result().lines().toList();
        assertThat(lines.get(0)).startsWith("Balked       41.48 on average, standard deviation 11.95");
        assertThat(lines.get(1)).isEqualTo("Joined       100 as given, which has probability 0.0117");
        assertThat(lines.get(2)).startsWith("Error bound");
        assertThat(lines).hasSizeLessThan(20).last().asString().contains("11 of 101 times");
    }

    @Test
    void aProbabilityBelowTheRangeOfADoubleIsReadable() {
        // With everyone joining, this is the Poisson probability of no arrival, exp(-1500).
        Run run = Run.of("solve", PAPER, "--set", "joined=0", "--set", "arrival_rate=15");
        assertThat(run.resultOfAnyCount()).contains("probability 3.6e-652", "Warning");
    }

    @Test
    void theTableSaysHowDemandWasReadAndShowsClockTimes() throws IOException {
        assertThat(Run.of("solve", scenarioWithATable()).result())
                .containsPattern("Input .*demand.csv")
                .containsPattern("minute +clock")
                .containsPattern("90 +09:30")
                .contains("30.00 on average; no count was given");
    }

    @Test
    void jsonHasTheDocumentedFieldsAndLeavesOutThoseThatNeedMoreMoments() {
        JsonObject result = json("moments=2");
        assertThat(result.keySet())
                .containsExactly(
                        "log_probability",
                        "error_bound",
                        "error_is",
                        "backend",
                        "engine",
                        "seconds",
                        "cell_updates",
                        "series");
        assertThat(result.get("cell_updates").getAsLong()).isPositive();
        assertThat(last(json("moments=0")).keySet())
                .containsExactly(
                        "t", "mean_in_system", "var_in_system", "busy_probability", "mean_joined", "mean_departed");
        assertThat(last(json("moments=1")).keySet())
                .contains("mean_arrived", "mean_balked", "balked_factorial_moments")
                .doesNotContain("var_balked");
        assertThat(Run.of("solve", PAPER, "--set", "moments=0").result()).contains("not computed");
        assertThat(Run.of("solve", PAPER, "--set", "moments=1").result()).doesNotContain("standard deviation");
    }

    @Test
    void csvHasTheNamesAndDigitsOfJsonInAnyLocale() {
        JsonObject expected = last(json("moments=2"));
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            List<String> lines =
                    Run.of("solve", PAPER, "--format=csv").result().lines().toList();
            List<String> names = List.of(lines.get(0).split(",", -1));
            List<String> cells = List.of(lines.get(lines.size() - 1).split(",", -1));
            assertThat(cells).hasSameSizeAs(names);
            expected.asMap().forEach((name, value) -> {
                boolean list = value.isJsonArray();
                assertThat(cells.get(names.indexOf(list ? name + "_2" : name)))
                        .isEqualTo((list ? value.getAsJsonArray().get(1) : value).getAsString());
            });
            assertThat(Run.of("solve", PAPER).result()).contains("41.48");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theResultGoesToAFileButNeverOverAnInput() throws IOException {
        Path scenario = scenarioWithATable();
        Path file = folder.resolve("out.csv");
        assertThat(Run.of("solve", scenario, "--format=csv", "-o", file).result())
                .isEmpty();
        assertThat(file).hasContent(Run.of("solve", scenario, "--format=csv").result());
        for (Path input : List.of(scenario, folder.resolve("demand.csv"))) {
            assertThat(Run.of("solve", scenario, "-o", input).failure(2)).contains("it is the input");
        }
    }

    @Test
    void whatTheSolverRefusesNamesTheFileAndKey() {
        assertThat(Run.of("solve", PAPER, "--set", "arrival_rate=0").failure(2))
                .contains("paper-rate-1.5.yaml", "joined", "100");
        assertThat(Run.of("solve", PAPER, "--set", "tolerance=1e-25").failure(2))
                .contains("paper-rate-1.5.yaml", "tolerance");
        assertThat(Run.of("solve", PAPER, "--threads", 0).failure(2)).contains("--threads");
    }
}
