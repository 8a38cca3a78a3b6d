package org.balkline.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes a table of results as CSV, as JSON or for people. */
public final class Records {
    private static final int DIGITS = 6;

    private Records() {}

    /** The rows in a format. */
    public static Destination.Content of(ResultTable table, OutputFormat format) {
        return out -> {
            switch (format) {
                case TABLE -> writeText(table, out);
                case CSV -> writeCsv(table, out);
                case JSON -> writeJson(table, out);
            }
        };
    }

    /** Writes a header and the rows. */
    public static void writeCsv(ResultTable table, Writer out) throws IOException {
        Csv.writeRow(table.names(), out);
        for (List<@Nullable Object> row : table.rows()) {
            Csv.writeRow(row.stream().map(Records::text).toList(), out);
        }
    }

    /** Writes a list with one object for each row. */
    public static void writeJson(ResultTable table, Writer out) throws IOException {
        List<Map<String, @Nullable Object>> objects = new ArrayList<>();
        for (List<@Nullable Object> row : table.rows()) {
            Map<String, @Nullable Object> cells = new LinkedHashMap<>();
            table.columns().forEach(column -> cells.put(column.name(), row.get(cells.size())));
            objects.add(cells);
        }
        JsonText.write(objects, out);
    }

    /** Writes aligned columns, with numbers rounded. */
    public static void writeText(ResultTable table, Writer out) throws IOException {
        TextTable text = new TextTable(table.names());
        for (List<@Nullable Object> row : table.rows()) {
            text.add(row.stream()
                    .map(cell -> cell instanceof Double number ? Numbers.significant(number, DIGITS) : text(cell))
                    .toList());
        }
        text.writeTo(out);
    }

    /** A cell at full precision. */
    public static String text(@Nullable Object cell) {
        return cell instanceof Double number ? Numbers.exact(number) : Objects.toString(cell, "");
    }
}
