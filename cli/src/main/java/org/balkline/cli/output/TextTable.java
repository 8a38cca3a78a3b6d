package org.balkline.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** Aligned columns for people. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet left = new BitSet();

    /** Starts a table with its header. */
    public TextTable(List<String> header) {
        rows.add(header);
    }

    /** Adds a row as long as the header. */
    public void add(List<String> row) {
        rows.add(row);
    }

    /** Sets these columns, counted from 0, flush left. The others are flush right. */
    public TextTable flushLeft(int... columns) {
        IntStream.of(columns).forEach(left::set);
        return this;
    }

    /** Writes the table. */
    public void writeTo(Writer out) throws IOException {
        for (String line : lines()) {
            out.write(line + "\n");
        }
    }

    /** The header and the rows. */
    public List<String> lines() {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - row.get(i).length());
                line.add(left.get(i) ? row.get(i) + padding : padding + row.get(i));
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines;
    }
}
