package org.balkline.scenario.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way to write numbers. Text such as 1,234 is a number under both, with different values. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST = 400;
    /** Normalising would turn the raised 2 of 5² into a digit. */
    private static final Pattern FOOTNOTE = Pattern.compile("\\p{No}");

    private final Pattern form;

    DecimalMark(char decimal, char thousands) {
        form = Pattern.compile("(?<sign>[+-]?)(?=[" + decimal + "]?\\d)"
                + "(?<whole>\\d*|[1-9]\\d{0,2}(?<gap>[" + thousands + " '’])\\d{3}(?:\\k<gap>\\d{3})*)"
                + "(?:[" + decimal + "](?<fraction>\\d*))?(?<exponent>[eE][+-]?\\d{1,3})?");
    }

    /** Whether a cell is a number under either mark. */
    public static boolean isNumber(String cell) {
        return readEither(cell).isPresent();
    }

    /** A cell's number, with a decimal point where it could have either mark. Not for values that a result rests on. */
    public static Optional<BigDecimal> readEither(String cell) {
        return POINT.read(cell).or(() -> COMMA.read(cell));
    }

    /** A number as a scenario file would have it. */
    public static String plain(BigDecimal number) {
        BigDecimal bare = number.stripTrailingZeros();
        return Math.abs(bare.scale()) < 20 ? bare.toPlainString() : bare.toString();
    }

    Optional<BigDecimal> read(String cell) {
        // Most cells of a long log are plain counts.
        if (!cell.isEmpty() && cell.length() < 18 && cell.chars().allMatch(letter -> letter >= '0' && letter <= '9')) {
            return Optional.of(BigDecimal.valueOf(Long.parseLong(cell)));
        }
        if (cell.length() > LONGEST || FOOTNOTE.matcher(cell).find()) {
            return Optional.empty();
        }
        Matcher parts =
                form.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-'));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String gap = parts.group("gap");
        String fraction = parts.group("fraction");
        String exponent = parts.group("exponent");
        if (gap != null && exponent != null) {
            return Optional.empty();
        }
        return Optional.of(new BigDecimal(parts.group("sign")
                + (gap == null ? parts.group("whole") : parts.group("whole").replace(gap, ""))
                + (fraction == null ? "" : "." + fraction)
                + (exponent == null ? "" : exponent)));
    }
}
