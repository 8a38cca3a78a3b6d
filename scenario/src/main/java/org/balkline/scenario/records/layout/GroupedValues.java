package org.balkline.scenario.records.layout;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.scenario.table.ColumnRoles;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;

/**
 * Gives each row the date or the site that was written once for its group: on the group's first row, in a merged cell, or
 * on a line of its own above it. Rows must be passed in the file's order.
 */
public final class GroupedValues {
    /** What a row that held only its group's value becomes. */
    private static final List<String> HEADING = List.of();

    private static final Pattern LABEL = Pattern.compile("^[\\p{L} ]{2,20}:\\s*|^(?i:date) ");

    private final Table table;
    private final List<Row> rows;
    /** The last value of each column that is written once for a group. */
    private final Map<Integer, String> last = new TreeMap<>();
    /** The column of clock times, if their dates have no column. */
    private final Optional<Integer> clock;

    private String date = "";

    /** Takes the log's first rows, and the lines above its header. */
    public GroupedValues(Table table, List<Row> above, InputValue history) {
        this.table = table;
        rows = List.copyOf(table.rows());
        List<Integer> named = Stream.of("date", "site")
                .flatMap(key -> ColumnRoles.named(table, history, key).stream())
                .toList();
        columns(column -> isWrittenOnce(column) && (named.contains(column) || namesGroups(column)))
                .forEach(column -> last.put(column, ""));
        above.forEach(row -> heading(row).ifPresent(text -> date = text));
        clock = columns(column -> CellKind.ofColumn(rows, column) == CellKind.CLOCK)
                .boxed()
                .findFirst()
                .filter(this::hasDatesAmongRows);
    }

    /** Whether a rewritten row held nothing but its group's value. */
    public static boolean isHeading(Row row) {
        return row.filled() == 0;
    }

    public Row rewrite(Row row) {
        return clock.isPresent() ? dated(row, clock.get()) : last.isEmpty() ? row : filled(row);
    }

    public void describe(Remarks remarks) {
        if (clock.isPresent()) {
            remarks.note("Each date is written once, and holds for the times below it.");
        } else if (!last.isEmpty()) {
            remarks.note("An empty cell of "
                    + Remarks.listed(last.keySet().stream()
                            .map(column -> quote(table.label(column)))
                            .toList())
                    + " takes the value above it.");
        }
    }

    private Row filled(Row row) {
        Row whole = row;
        boolean heading = true;
        for (int column = 0; column < row.cells().size(); column++) {
            heading &= last.containsKey(column) || row.cell(column).isEmpty();
        }
        for (Map.Entry<Integer, String> above : last.entrySet()) {
            String cell = row.cell(above.getKey());
            if (!cell.isEmpty()) {
                above.setValue(LABEL.matcher(cell).replaceFirst(""));
            }
            whole = whole.with(above.getKey(), above.getValue());
        }
        return heading ? new Row(row.line(), HEADING) : whole;
    }

    private Row dated(Row row, int column) {
        String cell = row.cell(column);
        if (row.filled() == 1 && !isClock(cell)) {
            Optional<String> heading = heading(row);
            if (heading.isPresent()) {
                date = heading.get();
                return new Row(row.line(), HEADING);
            }
        }
        if (isClock(cell)) {
            return date.isEmpty() ? row : row.with(column, date + " " + cell);
        }
        if (CellKind.of(cell) == CellKind.MOMENT) {
            date = cell.replaceFirst(",?[ T]\\d\\d?:.*", "");
        }
        return row;
    }

    /** Most cells are empty, the first is not, and a value is seldom written again. */
    private boolean isWrittenOnce(int column) {
        List<String> written = rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        long again = IntStream.range(1, written.size())
                .filter(i -> written.get(i).equals(written.get(i - 1)))
                .count();
        return !rows.get(0).cell(column).isEmpty()
                && 3 * written.size() <= 2 * rows.size()
                && (2 * again <= written.size() || 20 * written.size() <= rows.size());
    }

    private boolean namesGroups(int column) {
        String header = table.header().get(column);
        return CellKind.ofColumn(rows, column) == CellKind.DATE
                || HeaderWords.SITE.names(header)
                || HeaderWords.DATE.names(header)
                || DateParts.namesPartOfDate(header);
    }

    /** Whether the only dates are those that head the times, or that stand before a few of them. */
    private boolean hasDatesAmongRows(int clockColumn) {
        return columns(column -> CellKind.ofColumn(rows, column).isDated()
                                || HeaderWords.DATE.names(table.header().get(column))
                                || DateParts.namesPartOfDate(table.header().get(column)))
                        .noneMatch(column -> column != clockColumn)
                && (heading(rows.get(0)).isPresent()
                        || CellKind.of(rows.get(0).cell(clockColumn)) == CellKind.MOMENT
                        || (!date.isEmpty()
                                && rows.stream().anyMatch(row -> heading(row).isPresent())));
    }

    private static Optional<String> heading(Row row) {
        return row.filled() > 1
                ? Optional.empty()
                : Optional.of(LABEL.matcher(String.join("", row.cells())).replaceFirst(""))
                        .filter(text -> CellKind.of(text) == CellKind.DATE);
    }

    private static boolean isClock(String cell) {
        int colon = cell.indexOf(':');
        return colon > 0 && colon <= 2;
    }

    private IntStream columns(IntPredicate fits) {
        return IntStream.range(0, table.header().size()).filter(fits);
    }
}
