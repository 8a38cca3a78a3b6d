package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.cli.output.JsonText;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.RowWriter;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;

/** A solution for programs, at full precision. */
final class SolutionData {
    private static final String FACTORIAL_MOMENTS = "balked_factorial_moments";

    private SolutionData() {}

    /** The numbers of the summary repeat on each row. */
    static void writeCsv(ResultTable table, Writer out) throws IOException {
        Map<String, @Nullable Object> repeated = new LinkedHashMap<>();
        List.of("log_probability", "error_bound")
                .forEach(name -> repeated.put(name, table.summary().get(name)));
        if (table.summary().get("demand_level") instanceof Map<?, ?> level) {
            level.forEach((name, value) -> repeated.put("demand_level_" + name, value));
        }
        RowWriter rows = new RowWriter(OutputFormat.CSV, out);
        rows.columns(Stream.concat(table.names().stream(), repeated.keySet().stream())
                .toList());
        for (List<@Nullable Object> row : table.rows()) {
            List<@Nullable Object> cells = new ArrayList<>(row);
            cells.addAll(repeated.values());
            rows.write(cells);
        }
        rows.finish();
    }

    static void writeJson(ResultTable table, Writer out) throws IOException {
        Map<String, Object> whole = new LinkedHashMap<>(table.summary());
        if (!table.warnings().isEmpty()) {
            whole.put("warnings", table.warnings());
        }
        whole.put(
                "series",
                IntStream.range(0, table.rows().size())
                        .mapToObj(i -> withList(table.row(i)))
                        .toList());
        JsonText.write(whole, out);
    }

    /** JSON has one list where CSV has a column for each order. */
    private static Map<String, Object> withList(Map<String, Object> row) {
        Map<String, Object> fields = new LinkedHashMap<>();
        List<Object> moments = new ArrayList<>();
        row.forEach((name, value) -> {
            if (name.startsWith(FACTORIAL_MOMENTS)) {
                moments.add(value);
                fields.put(FACTORIAL_MOMENTS, moments);
            } else {
                fields.put(name, value);
            }
        });
        return fields;
    }
}
