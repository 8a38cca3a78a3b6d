package org.balkline.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.balkline.spark.LocalSpark.SESSION;
import static org.balkline.spark.LocalSpark.csv;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.balkline.Solver;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.result.ResultTable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimateSitesTest {
    private final List<String> sales = new ArrayList<>(List.of("shop,time"));

    @TempDir
    Path folder;

    private Path scenario;

    @BeforeEach
    void twoShopsSellForSixMornings() throws IOException {
        Random random = new Random(1);
        for (int sale = 0; sale < 300; sale++) {
            sales.add("%s,2026-03-0%d 0%d:%02d:00"
                    .formatted(
                            List.of("north", "south", "south ").get(random.nextInt(3)),
                            2 + random.nextInt(6),
                            8 + random.nextInt(2),
                            random.nextInt(60)));
        }
        sales.add("NORTH,2026-03-02 09:30:00");
        scenario = Files.writeString(folder.resolve("shop.yaml"), """
                time_unit: minute
                service: {mean: 2}
                join_probability: max(1 - n/4, 0)
                history: {file: sales.csv, columns: {site: shop, time: time}, open: 08:00-10:00, profiles: all}
                """);
    }

    private ResultTable fromAFile(Estimate.By by) throws IOException {
        Files.write(folder.resolve("sales.csv"), sales);
        return HistoryScenario.read(ScenarioSource.of(scenario))
                .estimateWithoutSensitivity(Solver.create())
                .table(by);
    }

    private static void assertSame(List<Row> rows, ResultTable expected) {
        assertThat(rows.get(0).schema().fieldNames())
                .startsWith(expected.names().toArray(String[]::new));
        assertThat(rows.stream()
                        .map(row -> IntStream.range(0, expected.columns().size())
                                .mapToObj(row::get)
                                .toList()))
                .containsExactlyInAnyOrderElementsOf(expected.rows());
    }

    @Test
    void eachSiteGetsWhatTheCommandGives() throws IOException {
        List<Row> days =
                SparkScenario.of(scenario).estimate(csv(sales), Estimate.By.DAY).collectAsList();
        assertThat(days).hasSize(12);
        assertSame(days, fromAFile(Estimate.By.DAY));
        assertThat(days.get(0).<String>getAs("site_notes")).contains("one server");
    }

    @Test
    void aBadSiteFillsErrorAndSparesTheOthers() throws IOException {
        ResultTable expected = fromAFile(Estimate.By.PERIOD);
        IntStream.range(10, 40).forEach(minute -> sales.add("west,2026-03-02 08:" + minute + ":17"));
        sales.addAll(List.of("west,soon", "west,later"));
        SqlFunctions.register(SESSION);
        csv(sales).createOrReplaceTempView("sales");
        String query = "SELECT * FROM balkline_estimate('" + scenario + "', 'sales', '%s')";
        Dataset<Row> result = SESSION.sql(query.formatted("period")).cache();
        assertSame(result.where("error IS NULL").collectAsList(), expected);
        assertThat(result.where("error IS NOT NULL").collectAsList())
                .singleElement()
                .satisfies(row -> {
                    assertThat(row.<String>getAs("site")).isEqualTo("west");
                    assertThat(row.<String>getAs("error")).contains("soon");
                });
        assertThatThrownBy(() -> SESSION.sql(query.formatted("week"))).hasStackTraceContaining("not 'week'");
    }

    @Test
    void timestampsAreConvertedToTheHistorysTimeZone() throws IOException {
        ResultTable expected = fromAFile(Estimate.By.DAY);
        // The same clock times, as the instants at which Tokyo's clocks show them.
        Dataset<Row> instants = csv(sales)
                .selectExpr("shop", "to_timestamp(date_format(time, 'yyyy-MM-dd HH:mm:ss') || '+09:00') AS time");
        SparkScenario inTokyo = SparkScenario.of(scenario).with(Map.of("history.time_zone", "Asia/Tokyo"));
        assertSame(inTokyo.estimate(instants, Estimate.By.DAY).collectAsList(), expected);
    }

    @Test
    void aCallLogNeedsNoScenarioAndEachSiteHasItsSummary() throws IOException {
        Path log = Files.write(
                folder.resolve("calls.csv"),
                Files.readAllLines(Path.of("../examples/calls.csv")).subList(0, 800));
        Estimate expected = HistoryScenario.read(ScenarioSource.ofLog(log)).estimateWithoutSensitivity(Solver.create());
        SqlFunctions.register(SESSION);
        SESSION.read().option("header", true).csv(log.toString()).createOrReplaceTempView("calls");
        Dataset<Row> days =
                SESSION.sql("SELECT * FROM balkline_estimate('', 'calls')").cache();
        assertSame(days.collectAsList(), expected.table(Estimate.By.DAY));
        assertThat(days.where("site_summary IS NOT NULL")
                        .selectExpr("get_json_object(site_summary, '$.method')", "site_scenario")
                        .collectAsList())
                .containsExactly(RowFactory.create("times", expected.yaml()));
    }

    @Test
    void recordsWithNoSiteAreOneHistory() {
        Dataset<Row> days = SparkScenario.ofText("{time_unit: minute, service: {mean: 1}}")
                .estimate(csv(sales).select("time"), Estimate.By.DAY);
        assertThat(days.columns()).startsWith("date", "served");
        assertThat(days.collectAsList())
                .hasSize(6)
                .allSatisfy(row -> assertThat(row.<String>getAs("site_warning")).contains("nobody can be lost"));
    }
}
