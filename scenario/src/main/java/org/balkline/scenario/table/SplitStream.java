package org.balkline.scenario.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.balkline.scenario.table.Table.Row;
import org.jspecify.annotations.Nullable;

/** A table whose rows come already split into cells, so that there is no separator to choose. */
abstract class SplitStream extends TableStream {
    private final Deque<Row> top = new ArrayDeque<>();

    SplitStream(TableSource source) {
        super(source);
    }

    @Override
    public final List<Top> tops() {
        for (Row row; top.size() < TOP_LINES && (row = read()) != null; ) {
            if (row.filled() > 0) {
                top.add(row);
            }
        }
        return List.of(new Top(TableLayout.NO_SEPARATOR, List.copyOf(top)));
    }

    @Override
    public final void begin(TableLayout layout) {
        top.removeIf(row ->
                row.line() < layout.firstLine() || row.line() == layout.header().line());
    }

    @Override
    final @Nullable Row nextRow() {
        Row row;
        do {
            row = top.isEmpty() ? read() : top.remove();
        } while (row != null && row.filled() == 1 && row.cell(0).startsWith("# "));
        return row;
    }

    /** The next row as the source has it, or null at the end. */
    abstract @Nullable Row read();
}
