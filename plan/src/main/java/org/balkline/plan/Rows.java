package org.balkline.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;

/** Rows of results, in which each cell is written beside its column's name. All rows must have the same columns. */
final class Rows {
    /** One row, or the values of a whole result. */
    static final class Row {
        private final Map<ResultColumn, @Nullable Object> cells = new LinkedHashMap<>();

        Row text(String name, @Nullable String value) {
            cells.put(ResultColumn.text(name), value);
            return this;
        }

        Row integer(String name, @Nullable Integer value) {
            cells.put(ResultColumn.integer(name), value);
            return this;
        }

        /** NaN leaves the cell empty. */
        Row number(String name, double value) {
            cells.put(ResultColumn.number(name), Double.isNaN(value) ? null : value);
            return this;
        }

        Row with(Row more) {
            cells.putAll(more.cells);
            return this;
        }

        /** The cells that are not empty, by name. */
        Map<String, Object> values() {
            Map<String, Object> values = new LinkedHashMap<>();
            cells.forEach((column, value) -> {
                if (value != null) {
                    values.put(column.name(), value);
                }
            });
            return values;
        }
    }

    private Rows() {}

    /** {@code header} is any row with the columns, since there may be no rows. */
    static ResultTable table(Row header, List<Row> rows, Map<String, Object> summary, List<String> warnings) {
        List<List<@Nullable Object>> cells = new ArrayList<>();
        rows.forEach(row -> cells.add(new ArrayList<>(row.cells.values())));
        return new ResultTable(List.copyOf(header.cells.keySet()), cells, summary, warnings);
    }
}
