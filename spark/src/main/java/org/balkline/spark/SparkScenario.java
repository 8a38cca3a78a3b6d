package org.balkline.spark;

import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.balkline.scenario.Estimate;

/**
 * A scenario to apply to DataFrames. Immutable. A fault that shows before any work is sent out, such as an unknown key,
 * is a {@link org.balkline.scenario.input.BadInput} on the driver. Any other fills the result's {@code error} column.
 */
public final class SparkScenario {
    private final PackedScenario scenario;

    private SparkScenario(PackedScenario scenario) {
        this.scenario = scenario;
    }

    /** A YAML or JSON file. Only the driver needs to see it, and the tables that it names by a relative path. */
    public static SparkScenario of(Path file) {
        return new SparkScenario(PackedScenario.of(file));
    }

    /** YAML or JSON text. The tables that it names are looked for in the driver's working folder. */
    public static SparkScenario ofText(String text) {
        return new SparkScenario(PackedScenario.ofText(text));
    }

    /** No scenario, for {@link #estimate} on records that show their own staff, service and patience. */
    public static SparkScenario none() {
        return ofText(PackedScenario.NO_SCENARIO);
    }

    /** A copy with values replaced, as by {@code --set}. */
    public SparkScenario with(Map<String, String> overrides) {
        return new SparkScenario(scenario.with(overrides));
    }

    /** Solves once for each row, as {@code batch} does. Each row keeps its own columns, and gains the results. */
    public Dataset<Row> solve(Dataset<Row> rows) {
        return solve(rows, Map.of());
    }

    /** Solves once for each row, where some columns set a key although they are not named like it. */
    public Dataset<Row> solve(Dataset<Row> rows, Map<String, String> columnByKey) {
        return RowTask.applyTo(rows, scenario, columnByKey);
    }

    /**
     * Estimates each site's losses, as {@code estimate} does, with these records in place of the history's file. A site
     * that cannot be read or fitted has one row, with its {@code error}.
     */
    public Dataset<Row> estimate(Dataset<Row> records, Estimate.By by) {
        return SiteTask.applyTo(records, scenario, by);
    }
}
