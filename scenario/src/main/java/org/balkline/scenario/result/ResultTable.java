package org.balkline.scenario.result;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A result as a table. Immutable.
 *
 * @param columns the columns, in order
 * @param rows one cell for each column, which is null where there is no value
 * @param summary values of the result as a whole, such as {@code log_probability}; one may be a map of further values
 * @param warnings reasons to doubt the result, each a finished line
 */
@SuppressWarnings("exports") // The annotations are for checkers, and a program need not have them.
public record ResultTable(
        List<ResultColumn> columns,
        List<List<@Nullable Object>> rows,
        Map<String, Object> summary,
        List<String> warnings) {

    /** Copies its arguments. */
    public ResultTable {
        List<List<@Nullable Object>> copies = new ArrayList<>();
        for (List<@Nullable Object> row : rows) {
            if (row.size() != columns.size()) {
                throw new IllegalArgumentException(row.size() + " cells for " + columns.size() + " columns");
            }
            copies.add(Collections.unmodifiableList(new ArrayList<>(row)));
        }
        columns = List.copyOf(columns);
        rows = Collections.unmodifiableList(copies);
        summary = Collections.unmodifiableMap(new LinkedHashMap<>(summary));
        warnings = List.copyOf(warnings);
    }

    /** A table with no summary and no warnings. */
    public ResultTable(List<ResultColumn> columns, List<List<@Nullable Object>> rows) {
        this(columns, rows, Map.of(), List.of());
    }

    /** The columns' names. */
    public List<String> names() {
        return columns.stream().map(ResultColumn::name).toList();
    }

    /** One row's cells by their columns' names, in order, without those that are null. */
    public Map<String, Object> row(int index) {
        Map<String, Object> cells = new LinkedHashMap<>();
        for (int column = 0; column < columns.size(); column++) {
            Object cell = rows.get(index).get(column);
            if (cell != null) {
                cells.put(columns.get(column).name(), cell);
            }
        }
        return cells;
    }
}
