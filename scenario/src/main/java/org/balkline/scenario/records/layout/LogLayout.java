package org.balkline.scenario.records.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.TableLayout;
import org.balkline.scenario.table.TableStream;
import org.balkline.scenario.table.TableStream.Top;

/**
 * Where a log starts. Its headers may be in any language or absent, so the rows are found by their dates and times, and
 * the header is looked for above them.
 */
public final class LogLayout {
    /** More columns than this are judged by their first cells alone, which is enough to find a grid's header. */
    private static final int WIDEST = 64;

    private final Top top;
    private final List<Row> rows;
    private final CellKind[][] kinds;
    /** The columns in which rows have a date or a time. */
    private final int[] timeColumns;

    private final int width;

    private LogLayout(Top top) {
        this.top = top;
        rows = top.rows();
        kinds = rows.stream()
                .map(row -> IntStream.range(0, WIDEST)
                        // A date and a time with a tab between them are two cells.
                        .mapToObj(column ->
                                row.cell(column).contains("\t") ? CellKind.TEXT : CellKind.of(row.cell(column)))
                        .toArray(CellKind[]::new))
                .toArray(CellKind[][]::new);
        int[] times = IntStream.range(0, WIDEST)
                .map(column ->
                        (int) rowsWhere(row -> kinds[row][column].isTime()).count())
                .toArray();
        int most = IntStream.of(times).max().orElse(0);
        timeColumns = IntStream.range(0, WIDEST)
                .filter(column -> 2 * times[column] > most)
                .toArray();
        width = rowsWhere(this::hasTime)
                .boxed()
                .collect(Collectors.groupingBy(row -> rows.get(row).cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    public static Optional<TableLayout> find(TableStream stream, Predicate<String> isKnownHeader) {
        List<Top> tops = stream.tops();
        if (stream.startsWithHeader()) {
            return tops.get(0).rows().stream().findFirst().map(row -> TableLayout.withHeader(tops.get(0), row));
        }
        List<LogLayout> readings = tops.stream().map(LogLayout::new).toList();
        return readings.stream()
                .flatMap(reading -> reading.grid().stream())
                .findFirst()
                .or(() -> readings.stream()
                        .max(Comparator.comparingLong((LogLayout reading) ->
                                        reading.rowsWhere(reading::hasTime).count())
                                .thenComparingInt(reading -> reading.width))
                        .flatMap(reading -> reading.list(isKnownHeader)))
                .or(() -> TableLayout.byKnownHeaders(tops, isKnownHeader));
    }

    /** A header of dates or of times, with counts below it. */
    private Optional<TableLayout> grid() {
        return rowsWhere(row -> IntStream.range(0, WIDEST)
                                .filter(column -> kinds[row][column].isTime() && headsNumbers(row, column))
                                .count()
                        > 1)
                .mapToObj(row -> TableLayout.withHeader(top, rows.get(row)))
                .findFirst();
    }

    /** The columns of a log's last row have a total below them at most, but times above them. */
    private boolean headsNumbers(int header, int column) {
        return rowsWhere(row -> row != header && kinds[row][column].isTime()).count() <= (header > 1 ? 1 : 0)
                && rowsWhere(row -> row > header && kinds[row][column].isNumber())
                                .count()
                        > rowsWhere(row -> row > header && kinds[row][column] == CellKind.TEXT)
                                .count()
                && (header + 1 == rows.size() || kinds[header + 1][column] != CellKind.TEXT || header == 0);
    }

    private Optional<TableLayout> list(Predicate<String> isKnownHeader) {
        int first = rowsWhere(row -> hasTime(row) && isWide(row)).findFirst().orElse(-1);
        if (first < 0) {
            return Optional.empty();
        }
        // Export details may have a date where the rows do. A header of known names below them outranks that.
        Comparator<Integer> byKnownNames = Comparator.comparingLong(
                row -> rows.get(row).cells().stream().filter(isKnownHeader).count());
        return rowsWhere(row -> isHeader(row) && (row < first || isLateHeader(row, isKnownHeader)))
                .boxed()
                .max(byKnownNames.thenComparing(Comparator.naturalOrder()))
                .map(row -> TableLayout.withHeader(top, rows.get(row)))
                .or(() -> Optional.of(TableLayout.withoutHeader(top, rows.get(firstOfKind(first)), width)));
    }

    /** Rows just above the first that differ from it only by a damaged time are rows too, and are then reported. */
    private int firstOfKind(int first) {
        int row = first;
        while (row > 0 && rows.get(row - 1).cells().size() == width && isWide(row - 1) && hasDigit(row - 1)) {
            row--;
        }
        return row;
    }

    /** Details such as "Store,High St" are narrower than the header, unless that has two columns. */
    private boolean isHeader(int row) {
        return !hasTime(row)
                && !hasDigit(row)
                && isWide(row)
                && rows.get(row).cells().size() > timeColumns[timeColumns.length - 1];
    }

    private boolean isLateHeader(int header, Predicate<String> isKnownHeader) {
        Row names = rows.get(header);
        return names.cells().stream().anyMatch(isKnownHeader)
                && rowsWhere(row -> row < header && hasTime(row))
                        .allMatch(row ->
                                kinds[row][0] == CellKind.TEXT && rows.get(row).filled() < names.filled())
                && rowsWhere(row -> row < header && hasTime(row)).count() <= 3;
    }

    /** Whether the row's first time cell starts like a date or a time, even if it is none. */
    private boolean hasDigit(int row) {
        return rows.get(row).cell(timeColumns[0]).matches("\\d.*[-/.:].*");
    }

    private boolean isWide(int row) {
        int filled = rows.get(row).filled();
        return filled >= Math.min(3, typicalFilled()) || (filled + 1 == width && kinds[row][0] == CellKind.EMPTY);
    }

    private int typicalFilled() {
        int[] filled = rowsWhere(this::hasTime)
                .map(row -> rows.get(row).filled())
                .sorted()
                .toArray();
        return filled[filled.length / 2];
    }

    private boolean hasTime(int row) {
        return IntStream.of(timeColumns).anyMatch(column -> kinds[row][column].isTime());
    }

    private IntStream rowsWhere(IntPredicate test) {
        return IntStream.range(0, rows.size()).filter(test);
    }
}
