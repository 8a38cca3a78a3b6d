package org.balkline.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Aligned columns for people. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    /** Starts a table with its header. */
    public TextTable(List<String> header) {
        rows.add(header);
    }

    /** Adds a row as long as the header. */
    public void add(List<String> row) {
        rows.add(row);
    }

    /** Writes the table, with cells flush right. */
    public void writeTo(Writer out) throws IOException {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                out.write(" ".repeat(widths[i] - row.get(i).length() + (i > 0 ? 2 : 0)));
                out.write(row.get(i));
            }
            out.write('\n');
        }
    }
}
