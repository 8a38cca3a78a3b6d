package org.balkline.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.Moments;
import org.balkline.Observation;
import org.balkline.Period;
import org.balkline.PhaseType;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.text.Numbers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on a day with reneging, counts by interval, shifts and demand that varies. */
class RealDayTest {
    private static final String DAY = """
            service: {mean: 1.2, cv: 0.75}
            patience: 2.5
            initial_in_system: 3
            demand_cv: 0.2
            wait_target: 0.5
            join_probability: [1, 1, 0.9, 0.5, 0]
            periods:
              - {until: 2, arrival_rate: 1.5, servers: 1}
              - {until: 4, arrival_rate: 3, servers: 2}
            counts: {served: [2, 3]}
            times: [0, 2, 4]
            """;

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeTheDay() throws IOException {
        file = Files.writeString(folder.resolve("day.yaml"), DAY);
    }

    /** The same day in the Java API. */
    private static Solution expected() {
        double[] rule = {1, 1, 0.9, 0.5, 0};
        BalkingQueue queue = BalkingQueue.builder()
                .service(PhaseType.ofMeanAndCv(1.2, 0.75))
                .patience(2.5)
                .initialInSystem(3)
                .demandCv(0.2)
                .joinProbability(n -> rule[Math.min(n, 4)])
                .period(Period.until(2).arrivalRate(1.5).servers(1))
                .period(Period.until(4).arrivalRate(3).servers(2))
                .build();
        var counts =
                List.of(new Observation.Interval(2, OptionalInt.of(2)), new Observation.Interval(4, OptionalInt.of(3)));
        return Solver.create()
                .withTimes(0, 2, 4)
                .withWaits()
                .given(queue, Observation.byInterval(Counted.SERVED, counts));
    }

    private static double number(Map<String, String> row, String name) {
        return Double.parseDouble(row.get(name));
    }

    @Test
    void everyFormatHasTheLibrarysValuesAndSaysThatThereIsNoServiceLevel() {
        Solution solution = expected();
        Snapshot end = solution.atHorizon();
        Map<String, Double> values = Map.of(
                "mean_served", 5.0,
                "mean_reneged", end.reneged().mean(),
                "var_reneged", end.reneged().variance(),
                "mean_lost", end.lost().mean(),
                "var_lost", end.lost().variance(),
                "mean_waiting", end.meanWaiting(),
                "mean_time_waited", end.meanTimeWaited(),
                "occupancy", end.meanInService() / 2);
        Run run = Run.of("solve", file, "--format=json");
        JsonObject json = JsonParser.parseString(run.out()).getAsJsonObject();
        JsonObject last = json.getAsJsonArray("series").get(2).getAsJsonObject();
        Map<String, String> row = Run.of("solve", file, "--format=csv").rows().get(2);
        values.forEach((name, value) -> {
            assertThat(last.get(name).getAsDouble()).as(name).isCloseTo(value, within(1e-9));
            assertThat(number(row, name)).as(name).isCloseTo(value, within(1e-9));
        });
        assertThat(json.getAsJsonObject("demand_level").get("sd").getAsDouble())
                .isEqualTo(number(row, "demand_level_sd"))
                .isCloseTo(solution.demandLevel().standardDeviation(), within(1e-9));
        assertThat(last.keySet()).doesNotContain("service_level");
        assertThat(run.err()).contains("service level is not available").hasLineCount(1);
        assertThat(Run.of("solve", file).result())
                .startsWith("Lost         " + Numbers.fixed(end.lost().mean(), 2))
                .contains(
                        "Reneged", "Served       5 as given in 2 intervals", "Demand", "is not available", "occupancy")
                .doesNotContain("Warning");
    }

    @Test
    void occupancyAtAChangeOfStaffBelongsToThePeriodThatEnds() {
        Map<String, String> atTheChange =
                Run.of("solve", file, "--format=csv").rows().get(1);
        assertThat(number(atTheChange, "occupancy")).isCloseTo(number(atTheChange, "busy_probability"), within(1e-9));
    }

    @Test
    void implausibleCountsAreWarnedOfInEveryOutput() throws IOException {
        Path busy = Files.writeString(
                folder.resolve("busy.yaml"),
                "{horizon: 10, arrival_rate: 1, service: {mean: 1}, joined: 70, times: 10}");
        Run json = Run.of("solve", busy, "--format=json");
        String warning = JsonParser.parseString(json.out())
                .getAsJsonObject()
                .getAsJsonArray("warnings")
                .get(0)
                .getAsString();
        assertThat(Run.of("solve", busy).out()).contains("Warning      " + warning);
        assertThat(Run.of("solve", busy, "--by=period").out()).contains("Warning: " + warning);
        for (Run run : List.of(
                json,
                Run.of("solve", busy, "--by=period", "--format=csv"),
                Run.of("solve", busy, "--format=csv"),
                Run.of("export", "curves", busy),
                Run.of("export", "balked", busy),
                Run.of("export", "paths", busy))) {
            assertThat(run.status()).isZero();
            assertThat(run.err()).isEqualToIgnoringNewLines("balkline: warning: " + warning);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"counts", "frequencies"})
    void anEngineAskedForIsTheOneThatRuns(String engine) {
        JsonObject json = Run.of("solve", Path.of("..", "examples", "paper.yaml"), "--format=json", "--engine", engine)
                .json()
                .getAsJsonObject();
        assertThat(json.get("engine").getAsString()).isEqualTo(engine);
        assertThat(Run.of("solve", file, "--engine=fast").failure(2)).contains("auto, counts, frequencies");
    }

    @Test
    void countsThatCannotHappenNameTheirLineAndInterval() {
        Run run = Run.of(
                "solve",
                file,
                "--set",
                "periods=[{until: 2, arrival_rate: 1}, {until: 4, arrival_rate: 1, servers: 0}]");
        assertThat(run.failure(2)).contains("day.yaml, line 10", "counts", "interval");
    }

    @Test
    void theDistributionOfThoseLostHasTheMomentsOfSolve() {
        Map<String, String> row =
                Run.of("export", "lost", file, "--quantiles").rows().get(0);
        Moments lost = expected().atHorizon().lost();
        assertThat(number(row, "mean")).isCloseTo(lost.mean(), within(1e-7));
        assertThat(number(row, "sd")).isCloseTo(lost.standardDeviation(), within(1e-6));
    }

    @Test
    void pathsStartWithTheLineAtOpeningRenegeAndMeetTheCounts() {
        List<Map<String, String>> rows =
                Run.of("export", "paths", file, "--count", 20).rows();
        assertThat(rows).anyMatch(row -> row.get("event").equals("renege"));
        assertThat(rows)
                .filteredOn(row -> row.get("event").equals("departure") && number(row, "t") <= 2)
                .hasSize(20 * 2);
        int served = 0;
        for (Map<String, String> row : rows) {
            served = row.get("event").equals("start")
                    ? 0
                    : served + (row.get("event").equals("departure") ? 1 : 0);
            assertThat(number(row, "in_system")).isEqualTo(3 + number(row, "joined") - served - number(row, "reneged"));
        }
    }

    @Test
    void theJointLawIsLabelledByWhatWasCounted() {
        assertThat(Run.of("export", "joint", file, "--at", 1).result()).startsWith("t,served,in_system,");
        assertThat(number(
                        Run.of("export", "served", file, "--at", 4, "--quantiles")
                                .rows()
                                .get(0),
                        "mean"))
                .isCloseTo(5, within(1e-9));
        assertThat(Run.of("export", "joined", file).failure(2)).contains("export served");
    }

    @Test
    void theDayAgreesWithTheDenseReference() {
        assertThat(Run.of("verify", file, "--format=csv", "--backend=scalar").rows())
                .isNotEmpty()
                .allMatch(row -> row.get("agrees").equals("true"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "json"})
    void aFittedScenarioKeepsTheKeysAndMeetsItsMeans(String format) throws IOException {
        Files.writeString(
                file,
                DAY.replace("arrival_rate: 1.5", "joined: 1.25")
                        .replace("arrival_rate: 3, servers: 2", "joined: 3, servers: .inf, patience: 1"));
        Path fitted = folder.resolve("fitted");
        assertThat(Run.of("fit", file, "--format", format, "-o", fitted).status())
                .isZero();
        Scenario scenario = Scenario.read(fitted, Map.of());
        assertThat(scenario.yaml())
                .contains("patience: 2.5", "patience: 1", "initial_in_system: 3", "demand_cv: 0.2", "wait_target: 0.5")
                .contains("counts: {served: [2, 3]", "servers: .inf");
        Solution usual = scenario.with(Map.of("counts", "", "wait_target", ""))
                .solved(Solver.create())
                .solution();
        assertThat(usual.series().get(1).meanJoined()).isCloseTo(1.25, within(1e-7));
        assertThat(usual.atHorizon().meanJoined()).isCloseTo(4.25, within(1e-7));
    }

    @Test
    void aReaderThatHasGoneEndsTheCommandInSilence() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (OutputStream out = Channels.newOutputStream(pipe.sink())) {
            assertThat(Main.run(out, err, "solve", file.toString())).isEqualTo(141);
        }
        assertThat(err.toByteArray()).isEmpty();
    }
}
