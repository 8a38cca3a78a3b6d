package org.balkline.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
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
            if (format == OutputFormat.TABLE) {
                writeText(table, out);
                return;
            }
            RowWriter rows = new RowWriter(format, out);
            rows.columns(table.names());
            for (List<@Nullable Object> row : table.rows()) {
                rows.write(row);
            }
            rows.finish();
        };
    }

    /** Writes aligned columns, with numbers rounded. */
    private static void writeText(ResultTable table, Writer out) throws IOException {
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
