package org.balkline.scenario.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Writes a workbook's cells as a CSV file would hold them. A workbook keeps dates, times and durations as numbers of
 * days, which only their formats tell from other numbers.
 */
final class SheetCells {
    private enum Shown {
        NUMBER,
        DATE,
        TIME
    }

    /** What a format prints as it stands, and its colours, conditions and locales. [h], [mm] and [ss] stay. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general");
    /** The digits that a spreadsheet shows. Beyond them, 0.1 + 0.2 is not 0.3. */
    private static final MathContext SHOWN_DIGITS = new MathContext(15);

    private static final long DAY = 86_400_000;
    /** No duration is this many days long, so a larger number is a date of which only the time is shown. */
    private static final int EARLIEST_DATE = 3650;

    private static final int LAST_DATE = 2_958_465;

    private final LocalDate dayZero;
    private final List<Shown> styles = new ArrayList<>();

    SheetCells(boolean from1904) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    /** Adds the next style, by its number format and by that format's code if the workbook spells it out. */
    void addStyle(int id, Optional<String> code) {
        styles.add(code.map(SheetCells::shownBy).orElseGet(() -> builtIn(id)));
    }

    /** A date or a time that is stored as ISO 8601 text. One on a spreadsheet's day zero is only a time. */
    static String ofIso(String stored) {
        return stored.replaceFirst("^(1899-12-3[01]|1904-01-01)?T(?=\\d)", "")
                .replaceFirst("T00:00:00(\\.0+)?Z?$", "")
                // A spreadsheet's dates have no zone, whatever the library appends.
                .replaceFirst("Z$", "");
    }

    String ofNumber(BigDecimal number, int style) {
        Shown shown = style < styles.size() ? styles.get(style) : Shown.NUMBER;
        double days = number.doubleValue();
        if (shown == Shown.NUMBER || days < 0 || days > LAST_DATE) {
            return plain(number);
        }
        long millis = snapped(Math.round(days * DAY));
        if (days < (shown == Shown.DATE ? 2 : EARLIEST_DATE)) {
            return time(millis);
        }
        return dayZero.plusDays(millis / DAY) + (millis % DAY == 0 ? "" : " " + time(millis % DAY));
    }

    /** The formats that a workbook need not spell out. From 27 on, but for 45 to 47, they are those of Asian languages. */
    private static Shown builtIn(int id) {
        if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            return Shown.TIME;
        }
        boolean date =
                (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
        return date ? Shown.DATE : Shown.NUMBER;
    }

    private static Shown shownBy(String format) {
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y") || codes.contains("d") || codes.contains("mmm")) {
            return Shown.DATE;
        }
        return codes.contains("h") || codes.contains("s") || codes.contains("m") ? Shown.TIME : Shown.NUMBER;
    }

    /** A column of times that was filled by dragging drifts off the whole minutes by some milliseconds. */
    private static long snapped(long millis) {
        long minute = (millis + 30_000) / 60_000 * 60_000;
        return minute > 0 && Math.abs(millis - minute) <= 50 ? minute : millis;
    }

    private static String time(long millis) {
        return padded(millis / 3_600_000, 2) + ":" + padded(millis / 60_000 % 60, 2) + ":"
                + padded(millis / 1000 % 60, 2) + (millis % 1000 == 0 ? "" : "." + padded(millis % 1000, 3));
    }

    private static String padded(long number, int digits) {
        String text = Long.toString(number);
        return "0".repeat(Math.max(digits - text.length(), 0)) + text;
    }

    /** A fourth decimal keeps 1.234 from being read as a thousand and more. */
    private static String plain(BigDecimal number) {
        BigDecimal shown = number.scale() > 0 ? number.round(SHOWN_DIGITS).stripTrailingZeros() : number;
        return DecimalMark.plain(shown) + (shown.scale() == 3 && shown.precision() > 3 ? "0" : "");
    }
}
