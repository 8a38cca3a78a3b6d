package org.balkline.scenario.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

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
    private final Map<Integer, Shown> shownByFormat = new HashMap<>();

    SheetCells(boolean from1904) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
    }

    String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            // A formula that was never calculated has no value, and must not pass for an empty cell.
            boolean pending = cell.getRawValue() == null && cell.getFormula() != null;
            return pending ? "=" + cell.getFormula() : cell.getText();
        }
        Integer format = cell.getDataFormatId();
        Shown shown = format == null
                ? Shown.NUMBER
                : shownByFormat.computeIfAbsent(format, id -> shownBy(id, String.valueOf(cell.getDataFormatString())));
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

    /** Formats 27 to 36 and 50 to 58 are the East Asian dates and times, which a workbook does not spell out. */
    private static Shown shownBy(int id, String format) {
        if ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return Shown.DATE;
        }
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
