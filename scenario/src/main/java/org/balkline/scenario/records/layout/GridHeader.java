package org.balkline.scenario.records.layout;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.balkline.scenario.table.Table;

/**
 * The columns of a table that has a count in each cell: one column for each day, or one for each interval.
 *
 * @param ofDays whether the header gives the dates, and the rows the times
 */
public record GridHeader(List<Integer> columns, boolean ofDays) {
    static Optional<GridHeader> of(Table table) {
        return headedBy(table, CellKind::isDated, true)
                .or(() -> headedBy(table, kind -> kind == CellKind.CLOCK, false));
    }

    private static Optional<GridHeader> headedBy(Table table, Predicate<CellKind> wanted, boolean ofDays) {
        List<Integer> columns = IntStream.range(0, table.header().size())
                .filter(column -> wanted.test(CellKind.of(table.header().get(column))))
                .boxed()
                .toList();
        return columns.size() > 1 ? Optional.of(new GridHeader(columns, ofDays)) : Optional.empty();
    }
}
