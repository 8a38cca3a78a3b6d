package org.balkline.cli.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes rows as RFC 4180 CSV that a spreadsheet can open without running anything. */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[-=+@]");
    private static final Pattern NUMBER = Pattern.compile("\\s*[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?\\s*");
    /** Some spreadsheets split at semicolons and tabs too. */
    private static final Pattern SPECIAL = Pattern.compile("[\",;\\t\\r\\n]");

    private Csv() {}

    /** Writes one row. Text that would be taken for a formula gets an apostrophe in front. */
    public static void writeRow(List<String> cells, Writer out) throws IOException {
        out.write(cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\n")));
    }

    private static String cell(String text) {
        boolean formula =
                FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
        String safe = formula ? "'" + text : text;
        return SPECIAL.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
