package org.balkline.cli.output;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The cells of RFC 4180 CSV that a spreadsheet can open without running anything. {@link RowWriter} writes the rows. */
final class Csv {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[-=+@]");
    private static final Pattern NUMBER = Pattern.compile("\\s*[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?\\s*");
    /** Some spreadsheets split at semicolons and tabs too. */
    private static final Pattern SPECIAL = Pattern.compile("[\",;\\t\\r\\n]");

    private Csv() {}

    /** Text that would be taken for a formula gets an apostrophe in front. */
    static String cell(@Nullable Object value) {
        String text = Records.text(value);
        if (value instanceof Number) {
            return text;
        }
        boolean formula =
                FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches();
        String safe = formula ? "'" + text : text;
        return SPECIAL.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
