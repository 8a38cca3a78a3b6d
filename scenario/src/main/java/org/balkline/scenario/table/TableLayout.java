package org.balkline.scenario.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.TableStream.Top;

/**
 * Where a table starts, and what separates its cells.
 *
 * @param header the header; a table with none gets names such as "column 1", on line 0
 * @param firstLine the line of the header, or else of the first row
 */
public record TableLayout(char separator, Row header, int firstLine) {
    /** The separator of a sheet, or of a table in memory. */
    static final char NO_SEPARATOR = 0;

    public static TableLayout withHeader(Top top, Row header) {
        return new TableLayout(top.separator(), header, header.line());
    }

    public static TableLayout withoutHeader(Top top, Row first, int width) {
        List<String> names = IntStream.rangeClosed(1, width)
                .mapToObj(column -> "column " + column)
                .toList();
        return new TableLayout(top.separator(), new Row(0, names), first.line());
    }

    /** The layout under which most headers are known ones, if any is. */
    public static Optional<TableLayout> byKnownHeaders(List<Top> tops, Predicate<String> isKnownHeader) {
        TableLayout best = null;
        long most = 0;
        for (Top top : tops) {
            for (Row row : top.rows()) {
                long known = row.cells().stream().filter(isKnownHeader).count();
                // A title such as "Arrivals" is a known header too, but stands alone on its line.
                if (known > most || (known == most && best != null && best.header.filled() == 1 && row.filled() > 1)) {
                    best = withHeader(top, row);
                    most = known;
                }
            }
        }
        return Optional.ofNullable(best);
    }

    public boolean hasHeader() {
        return header.line() > 0;
    }
}
