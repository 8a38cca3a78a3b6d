package org.balkline.scenario.table;

import java.util.Iterator;
import java.util.List;
import org.balkline.scenario.table.Table.Row;
import org.jspecify.annotations.Nullable;

/** The rows of a table in memory. */
final class MemoryStream extends SplitStream {
    private final Iterator<? extends List<String>> rows;
    private @Nullable List<String> header;
    private int line;

    MemoryStream(TableSource source, List<String> header, Iterator<? extends List<String>> rows) {
        super(source);
        this.header = header;
        this.rows = rows;
    }

    @Override
    public boolean startsWithHeader() {
        return true;
    }

    @Override
    public void close() {}

    @Override
    @Nullable
    Row read() {
        List<String> cells = header != null ? header : rows.hasNext() ? rows.next() : null;
        header = null;
        return cells == null ? null : Row.trimmed(++line, cells);
    }
}
