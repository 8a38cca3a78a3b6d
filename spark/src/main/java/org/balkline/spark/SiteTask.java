package org.balkline.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.regexp_replace;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.balkline.SolveException;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;

/**
 * Estimates the history of one site.
 *
 * @param header that of the records
 * @param names those of the result's columns
 */
record SiteTask(TaskScope.Recipe recipe, List<String> header, Estimate.By by, List<String> names)
        implements FlatMapGroupsFunction<String, Row, Row> {
    /** What messages call the table. */
    static final String RECORDS = "this site's records";

    /** As in a file, sites whose names differ only in letter case are one. */
    private static final String KEY = "key";

    private static final String SITE = "site";
    private static final String WARNING = "site_warning";
    private static final String NOTES = "site_notes";
    private static final String ERROR = "error";
    private static final String SUMMARY = "site_summary";
    private static final String SCENARIO = "site_scenario";

    static Dataset<Row> applyTo(Dataset<Row> records, PackedScenario given, Estimate.By by) {
        List<String> header = List.of(records.columns());
        PackedScenario scenario = given.with(Map.of("history.file", RECORDS, "history.sheet", ""));
        ScenarioSource source = scenario.source().withTable(RECORDS, header, List.of());
        List<ResultColumn> columns = new ArrayList<>(HistoryScenario.columns(source, header, by));
        List.of(WARNING, NOTES, ERROR, SUMMARY, SCENARIO).forEach(name -> columns.add(ResultColumn.text(name)));
        StructType schema = TextRows.append(new StructType(), columns);
        var recipe = TaskScope.Recipe.of(scenario.holding(HistoryScenario.inputFiles(source)), records.sparkSession());
        Dataset<Row> text = TextRows.withOffsets(records)
                .select(site(HistoryScenario.siteColumn(source, header)), col(TextRows.CELLS), col(TextRows.ORDER))
                .withColumn(KEY, lower(col(SITE)));
        return text.repartition(TextRows.tasks(records), col(KEY))
                .groupBy(KEY)
                .as(Encoders.STRING(), Encoders.row(text.schema()))
                .flatMapSortedGroups(
                        new Column[] {col(TextRows.ORDER)},
                        new SiteTask(recipe, header, by, List.of(schema.fieldNames())),
                        Encoders.row(schema));
    }

    @Override
    public Iterator<Row> call(String key, Iterator<Row> records) throws IOException {
        try (TaskScope scope = recipe.open()) {
            return estimate(records.next(), records, scope).stream()
                    .map(cells -> RowFactory.create(names.stream()
                            .map(cells::get)
                            .map(scope::asOnDriver)
                            .toArray()))
                    .toList()
                    .iterator();
        }
    }

    private List<Map<String, Object>> estimate(Row first, Iterator<Row> rest, TaskScope scope) throws IOException {
        Estimate estimate;
        try {
            estimate = HistoryScenario.read(scope.source().withTable(RECORDS, header, TextRows.once(first, rest)))
                    .estimateWithoutSensitivity(scope.solver());
        } catch (BadInput | SolveException e) {
            return List.of(Map.of(SITE, first.getAs(SITE), ERROR, BadInput.oneLine(String.valueOf(e.getMessage()))));
        }
        ResultTable table = estimate.table(by);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int index = 0; index < table.rows().size(); index++) {
            Map<String, Object> cells = table.row(index);
            if (!estimate.warnings().isEmpty()) {
                cells.put(WARNING, String.join("; ", estimate.warnings()));
            }
            cells.put(NOTES, String.join(" ", estimate.notes()));
            rows.add(cells);
        }
        // These are long, so only a site's first row has them.
        rows.get(0).put(SUMMARY, new ObjectMapper().writeValueAsString(table.summary()));
        if (estimate.total().isPresent()) {
            rows.get(0).put(SCENARIO, estimate.yaml());
        }
        return rows;
    }

    /** As in a file, space around a site's name is no part of it. */
    private static Column site(OptionalInt column) {
        Column name = column.isPresent() ? col(TextRows.CELLS).getItem(column.getAsInt()) : lit("");
        return regexp_replace(name, "(?U)^\\s+|\\s+$", "").as(SITE);
    }
}
