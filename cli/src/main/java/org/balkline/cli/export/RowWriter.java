package org.balkline.cli.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import org.balkline.cli.output.OutputFormat;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Writes each row as it comes, and keeps none. Nothing is written before the first row, so a solve that is refused
 * leaves no output. A cell is a number, a word of ours that needs no quoting, or null for no value.
 */
final class RowWriter {
    private static final int WIDTH = 13;
    private static final int DIGITS = 7;

    /** Carries a failed write out through the solver's callbacks. */
    static final class WriteFailure extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        WriteFailure(IOException cause) {
            super(cause);
        }
    }

    private final OutputFormat format;
    private final Writer out;
    private final StringBuilder line = new StringBuilder();
    private List<String> names = List.of();
    private boolean started;

    RowWriter(OutputFormat format, Writer out) {
        this.format = format;
        this.out = out;
    }

    void columns(List<String> columns) {
        names = columns;
    }

    void add(@Nullable Object... cells) {
        line.setLength(0);
        if (!started) {
            appendHeader();
        } else if (format == OutputFormat.JSON) {
            line.append(',');
        }
        started = true;
        appendRow(cells);
        try {
            out.append(line);
        } catch (IOException e) {
            throw new WriteFailure(e);
        }
    }

    void finish() throws IOException {
        line.setLength(0);
        if (!started) {
            appendHeader();
        }
        out.append(line).append(format == OutputFormat.JSON ? "\n]\n" : "");
    }

    private void appendHeader() {
        if (format == OutputFormat.JSON) {
            line.append('[');
        } else {
            appendRow(names.toArray());
        }
    }

    private void appendRow(@Nullable Object[] cells) {
        for (int i = 0; i < cells.length; i++) {
            String text = text(cells[i]);
            switch (format) {
                case CSV -> line.append(i == 0 ? "" : ",");
                case JSON ->
                    line.append(i == 0 ? "\n  {\"" : ", \"")
                            .append(names.get(i))
                            .append("\": ");
                case TABLE ->
                    line.append(" ".repeat(Math.max(Math.max(WIDTH, names.get(i).length() + 2) - text.length(), 1)));
            }
            line.append(text);
        }
        line.append(format == OutputFormat.JSON ? '}' : '\n');
    }

    private String text(@Nullable Object cell) {
        if (cell == null) {
            return format == OutputFormat.JSON ? "null" : "";
        }
        if (cell instanceof Double number) {
            return format == OutputFormat.TABLE ? Numbers.significant(number, DIGITS) : Numbers.exact(number);
        }
        return cell instanceof String && format == OutputFormat.JSON ? "\"" + cell + "\"" : cell.toString();
    }
}
