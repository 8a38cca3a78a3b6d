package org.balkline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.balkline.spark.LocalSpark.SESSION;
import static org.balkline.spark.LocalSpark.csv;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SolveRowsTest {
    private static final Path PAPER = Path.of("../examples/paper.yaml");
    private static final double PAPER_BALKED = 41.479;

    private static double number(Row row, String column) {
        return row.getDouble(row.fieldIndex(column));
    }

    @Test
    void rowsKeepTheirOrderAndTypesAndABadOneFillsError() {
        Dataset<Row> result = SparkScenario.of(PAPER)
                .solve(csv(
                        "day,joined,service.cv,error",
                        "2026-03-02,100,1,a",
                        "2026-03-03,-4,1,b",
                        "2026-03-04,,1,c",
                        "2026-03-05,100,2.0,d"));
        assertThat(result.columns()).startsWith("day", "joined", "service.cv", "input_error", "log_probability");
        assertThat(result.schema().apply("day").dataType()).isEqualTo(DataTypes.DateType);
        List<Row> rows = result.collectAsList();
        assertThat(rows).extracting(row -> row.getString(3)).containsExactly("a", "b", "c", "d");
        assertThat(number(rows.get(0), "mean_balked")).isCloseTo(PAPER_BALKED, within(1e-3));
        assertThat(number(rows.get(3), "mean_balked")).isCloseTo(46.64, within(1e-2));
        assertThat(rows.get(0).<String>getAs("error")).isNull();
        assertThat(rows.get(1).<String>getAs("error")).contains("joined", "-4");
        assertThat(rows.get(1).<Double>getAs("mean_balked")).isNull();
        assertThat(rows.get(2).<String>getAs("error")).contains("joined");
    }

    @Test
    void aScenarioTravelsWithItsTable(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("rates.csv"), "until,arrival_rate\n5,1\n10,3\n");
        Path file = Files.writeString(
                Files.createDirectory(folder.resolve("scenarios")).resolve("day.yaml"),
                "periods: ../rates.csv\nservice: {mean: 1}\njoin_probability: max(1 - n/5, 0)\n");
        Scenario alone = Scenario.read(file, Map.of("joined", "9", "servers", "2", "times", "[10]"));
        Dataset<Row> result = SparkScenario.of(file)
                .with(Map.of("servers", "2"))
                .solve(csv("Tickets", "9"), Map.of("joined", "Tickets"));
        Files.delete(table);
        Files.delete(file);
        assertThat(number(result.first(), "mean_balked"))
                .isEqualTo(alone.run(Solver.create()).row(0).get("mean_balked"));
    }

    @Test
    void shuffledRowsAreSpreadByTheirContent() {
        Dataset<Row> shuffled = SESSION.sql("SELECT 90 + id % 3 AS joined FROM range(6) GROUP BY joined");
        Dataset<Row> result = SparkScenario.of(PAPER).solve(shuffled);
        assertThat(result.collectAsList()).extracting(row -> row.getLong(0)).containsExactlyInAnyOrder(90L, 91L, 92L);
        assertThat(result.queryExecution().executedPlan().toString()).doesNotContain("rangepartitioning");
    }

    @Test
    void theMostMomentsOfAnyRowGetColumns() {
        Dataset<Row> rows = SESSION.sql("SELECT IF(id = 150, 3, 1) AS moments FROM range(0, 151, 1, 1)");
        Dataset<Row> result = SparkScenario.of(PAPER).solve(rows);
        assertThat(result.columns()).contains("balked_factorial_moments_3");
    }

    @Test
    void aFaultOfTheWholeBatchIsRefusedOnTheDriver() {
        Dataset<Row> days = csv("joined", "100");
        assertThatThrownBy(() -> SparkScenario.ofText("horizon: 1\nspeed: 2").solve(days))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("speed");
        assertThatThrownBy(() -> SparkScenario.of(PAPER).solve(days, Map.of("joined", "tickets")))
                .hasMessageContaining("no column 'tickets'");
        SESSION.conf().set("spark.balkline.backend", "gpu");
        try {
            assertThatThrownBy(() -> SparkScenario.of(PAPER).solve(days)).hasMessageContaining("but is 'gpu'");
        } finally {
            SESSION.conf().unset("spark.balkline.backend");
        }
    }

    @Test
    void theSettingsChooseTheEngine() {
        Dataset<Row> days = csv("joined", "100");
        SESSION.conf().set("spark.balkline.engine", "saddle");
        try {
            assertThat(SparkScenario.of(PAPER).solve(days).first().<Double>getAs("mean_balked"))
                    .isCloseTo(PAPER_BALKED, within(1e-3));
            SESSION.conf().set("spark.balkline.proved", "true");
            assertThatThrownBy(() -> SparkScenario.of(PAPER).solve(days))
                    .hasMessageContaining("rules out the engine saddle");
        } finally {
            SESSION.conf().unset("spark.balkline.engine");
            SESSION.conf().unset("spark.balkline.proved");
        }
    }

    @Test
    void sqlTakesAPathOrText() throws IOException {
        SqlFunctions.register(SESSION);
        csv("joined", "100").createOrReplaceTempView("days");
        for (String scenario : List.of(PAPER.toString(), Files.readString(PAPER))) {
            Dataset<Row> result = SESSION.sql(
                    "SELECT mean_balked FROM balkline_solve(:scenario, 'days')",
                    Map.<String, Object>of("scenario", scenario));
            assertThat(result.first().getDouble(0)).isCloseTo(PAPER_BALKED, within(1e-3));
        }
        assertThatThrownBy(() -> SESSION.sql("SELECT * FROM balkline_solve('days')"))
                .hasStackTraceContaining("balkline_solve takes constant strings");
    }

    @Test
    @Timeout(300)
    void aCancelledJobFreesItsCores() throws InterruptedException {
        // The saddle engine might finish before the job is cancelled.
        SESSION.conf().set("spark.balkline.proved", "true");
        Dataset<Row> endless = SparkScenario.of(PAPER)
                .with(Map.of("service.cv", "2", "servers", "3", "arrival_rate", "4.5"))
                .solve(csv("joined,horizon", "1800000,600000"));
        SESSION.conf().unset("spark.balkline.proved");
        CompletableFuture<List<Row>> job = CompletableFuture.supplyAsync(endless::collectAsList);
        while (!isSolving()) {
            assertThat(job).isNotDone();
            Thread.sleep(50);
        }
        SESSION.sparkContext().cancelAllJobs();
        assertThatThrownBy(job::join).hasMessageContaining("cancelled");
        // Only one task runs at a time.
        assertThat(SESSION.range(3).count()).isEqualTo(3);
    }

    private static boolean isSolving() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().equals(Solver.class.getName()));
    }
}
