package org.balkline.cli.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Writes each row as it comes, and keeps none. Nothing is written before the first row, so work that is refused leaves no
 * output. A cell is a number, text, a truth value, or null for no value.
 */
public final class RowWriter {
    /** A table for people cannot wait for its widest cell, so its columns have at least this width. */
    private static final int WIDTH = 13;

    private static final int DIGITS = 7;

    /** Carries a failed write out through the solver's callbacks. */
    public static final class WriteFailure extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        WriteFailure(IOException cause) {
            super(cause);
        }
    }

    private final OutputFormat format;
    private final Writer out;
    private final JsonText json;
    private List<String> names = List.of();
    private boolean started;

    /** Writes to {@code out}, and leaves it open. */
    public RowWriter(OutputFormat format, Writer out) {
        this.format = format;
        this.out = out;
        json = new JsonText(out);
    }

    /** Names the columns, before the first row. */
    public void columns(List<String> columns) {
        names = columns;
    }

    /** Writes a row from a callback that cannot throw {@link IOException}. */
    public void add(@Nullable Object... cells) {
        try {
            write(Arrays.asList(cells));
        } catch (IOException e) {
            throw new WriteFailure(e);
        }
    }

    /** Writes a row, with a cell for each column. */
    public void write(List<? extends @Nullable Object> cells) throws IOException {
        start();
        if (format == OutputFormat.JSON) {
            json.row(names, cells);
        } else {
            line(cells);
        }
    }

    /** Ends the table, which may have no rows. */
    public void finish() throws IOException {
        start();
        if (format == OutputFormat.JSON) {
            json.endRows();
        }
    }

    private void start() throws IOException {
        if (started) {
            return;
        }
        started = true;
        if (format == OutputFormat.JSON) {
            json.beginRows();
        } else {
            line(names);
        }
    }

    private void line(List<? extends @Nullable Object> cells) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            Object cell = cells.get(i);
            if (format == OutputFormat.CSV) {
                line.append(i == 0 ? "" : ",").append(Csv.cell(cell));
            } else {
                String text = cell instanceof Double number ? Numbers.significant(number, DIGITS) : Records.text(cell);
                int width = Math.max(WIDTH, names.get(i).length() + 2);
                line.append(" ".repeat(Math.max(width - text.length(), 1))).append(text);
            }
        }
        out.append(line.append('\n'));
    }
}
