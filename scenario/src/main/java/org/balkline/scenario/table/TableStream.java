package org.balkline.scenario.table;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table.Row;
import org.jspecify.annotations.Nullable;

/** A table that is read once: choose a layout from its {@link #tops}, {@link #begin}, and take the rows one by one. */
public abstract class TableStream implements AutoCloseable {
    /** The lines among which the header is looked for. */
    static final int TOP_LINES = 100;

    /** The first rows that hold anything, when lines are split at one separator. */
    public record Top(char separator, List<Row> rows) {}

    private final TableSource source;

    TableStream(TableSource source) {
        this.source = source;
    }

    public final TableSource source() {
        return source;
    }

    /** The top of the table under each separator that it may have. */
    public abstract List<Top> tops();

    /** The rows above a layout's first line. Ask before {@link #begin}. */
    public final List<Row> above(TableLayout layout) {
        return layout.firstLine() == 1
                ? List.of()
                : tops().stream()
                        .filter(top -> top.separator() == layout.separator())
                        .flatMap(top -> top.rows().stream())
                        .filter(row -> row.line() < layout.firstLine())
                        .toList();
    }

    /** Whether the first row is known to be the header. */
    public boolean startsWithHeader() {
        return false;
    }

    /** Moves to the first row of data. */
    public abstract void begin(TableLayout layout);

    /** The next row that holds anything and is no comment, or null at the end. */
    public final @Nullable Row next() {
        while (!Thread.currentThread().isInterrupted()) {
            Row row = nextRow();
            if (row == null || row.filled() > 0) {
                return row;
            }
        }
        throw new CancellationException("interrupted while reading " + source.name());
    }

    /** The error for a table whose top lacks something, given in words that the number of lines can follow. */
    public final BadInput lacks(String subject, String predicate) {
        String start = tops().get(0).rows().stream()
                .findFirst()
                .map(row -> String.join(" ", row.cells()).strip())
                .orElse("");
        return source.bad("starts with " + quote(start) + (guessedEncoding() ? " (not UTF-8)" : "") + place() + ", and "
                + subject + " in the first " + TOP_LINES + " lines " + predicate);
    }

    @Override
    public abstract void close();

    abstract @Nullable Row nextRow();

    /** Where in its file the table is, as words that start with a space, or nothing. */
    String place() {
        return "";
    }

    boolean guessedEncoding() {
        return false;
    }
}
