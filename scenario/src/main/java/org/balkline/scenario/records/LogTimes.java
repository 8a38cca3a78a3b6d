package org.balkline.scenario.records;

import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.time.Stamp.DAY;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.balkline.scenario.time.DateOrder;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.TimeRange;
import org.balkline.scenario.time.Unit;

/**
 * Reads the dates and times of a log's cells. Millions of cells hold few dates and few times of day, so the two are taken
 * apart and each is parsed once.
 */
final class LogTimes {
    /**
     * What a cell gives. A part that it lacks is {@link LogEntry#NONE}.
     *
     * @param date its number among the {@link LogDates}
     * @param until the end of a range
     * @param offset the seconds by which its clock is ahead of UTC, or {@link #LOCAL}
     */
    record When(int date, int second, int until, int offset) {
        When on(int otherDate) {
            return new When(otherDate, second, until, offset);
        }

        boolean isNothing() {
            return date == NONE && second == NONE;
        }
    }

    static final int LOCAL = Integer.MIN_VALUE;
    private static final When NOTHING = new When(NONE, NONE, NONE, LOCAL);
    private static final int REMEMBERED = 200_000;
    private static final int SHORTEST_DATE = "1/1/24".length();
    private static final Pattern NUMBER = Pattern.compile("\\d{1,13}([.,]\\d+)?");
    private static final Pattern OFFSET =
            Pattern.compile(".*:\\d\\d(:\\d\\d ?[-−]\\d\\d:?(\\d\\d)?| ?[-−](0\\d|1[0-2])(00|30))");
    private static final Pattern RANGE_OR_OFFSET =
            Pattern.compile("(?<![:\\d])(\\d\\d?:\\d\\d) ?-(0\\d|1[0-2])(?::[03]0)?$");
    private static final LocalDate SPREADSHEET_ZERO = LocalDate.of(1899, 12, 30);

    private final LogDates dates;
    private final boolean offsetsAfterMinutes;
    private final Optional<Unit> plainUnit;
    private final Map<String, When> clocks = new HashMap<>();
    private final Map<String, When> others = new HashMap<>();

    /**
     * @param firstCells the times of the first rows
     * @param plainUnit the unit of a plain number, which is then the time since midnight
     */
    LogTimes(LogDates dates, List<String> firstCells, Optional<Unit> plainUnit) {
        this.dates = dates;
        offsetsAfterMinutes = haveOffsetsAfterMinutes(firstCells);
        this.plainUnit = plainUnit;
    }

    When read(String cell, int line) {
        When when = inParts(cell, line);
        if (!when.isNothing() || cell.isEmpty()) {
            return when;
        }
        String onTheWall = Stamp.withoutZoneName(cell);
        return onTheWall.equals(cell) ? whole(cell) : read(onTheWall, line);
    }

    /** A date and a time that do not come apart, such as 20240314080729. */
    private When whole(String cell) {
        return Stamp.parse(cell, DateOrder.DAY_FIRST)
                .filter(stamp -> stamp.kind() != Stamp.Kind.CLOCK)
                .filter(stamp -> Stamp.parse(cell, DateOrder.MONTH_FIRST).equals(Optional.of(stamp)))
                .map(stamp -> after(
                        LocalDate.EPOCH,
                        stamp.value().longValue() + stamp.offset(),
                        stamp.kind() == Stamp.Kind.ZONED ? stamp.offset() : LOCAL))
                .orElse(NOTHING);
    }

    private When inParts(String cell, int line) {
        int colon = cell.indexOf(':');
        if (colon < 0) {
            return remembered(others, cell, text -> withoutColon(text, line));
        }
        int start = colon;
        while (start > 0 && Character.isDigit(cell.charAt(start - 1))) {
            start--;
        }
        if (start > SHORTEST_DATE) {
            boolean iso = cell.charAt(start - 1) == 'T';
            int date = dates.number(withoutTail(cell.substring(0, start - 1)), line);
            if (date != NONE) {
                When time = clock(cell.substring(iso ? start - 1 : start));
                return time.second == NONE ? NOTHING : time.on(date);
            }
        }
        return clock(cell);
    }

    private When clock(String text) {
        String whole = withoutFraction(text);
        int second = plainClock(whole);
        return second == NONE ? remembered(clocks, whole, this::parseClock) : new When(NONE, second, NONE, LOCAL);
    }

    /** The usual form, 08:07:29, is quicker to read than to look up. Any other gives none. */
    private static int plainClock(String text) {
        int start = text.startsWith("T") ? 1 : 0;
        if (text.length() != start + "08:07:29".length()) {
            return NONE;
        }
        int second = 0;
        for (int i = start; i < text.length(); i += 3) {
            int tens = text.charAt(i) - '0';
            int ones = text.charAt(i + 1) - '0';
            if (tens < 0 || tens > 5 || ones < 0 || ones > 9 || (i > start && text.charAt(i - 1) != ':')) {
                return NONE;
            }
            second = 60 * second + 10 * tens + ones;
        }
        return second < DAY ? second : NONE;
    }

    /**
     * In T08:00-05:00, 08:00:00-05:00 and 08:00 -0500 the second half is an offset. In 08:00-05:00 it is an end, unless the
     * first rows show otherwise.
     */
    private When parseClock(String text) {
        Optional<When> range = TimeRange.parse(text)
                .filter(halves -> !OFFSET.matcher(text).matches())
                .filter(halves ->
                        !offsetsAfterMinutes || !RANGE_OR_OFFSET.matcher(text).find())
                .map(halves -> range(parseClock(halves.from()).second, parseClock(halves.to()).second));
        return range.or(() -> Stamp.parse("1970-01-01" + (text.startsWith("T") ? "" : " ") + text)
                        .filter(unused -> !text.isBlank())
                        .map(stamp -> new When(
                                NONE,
                                stamp.value().intValue() + stamp.offset(),
                                NONE,
                                stamp.kind() == Stamp.Kind.ZONED ? stamp.offset() : LOCAL)))
                .orElse(NOTHING);
    }

    /** An interval's end moves with its start, and an offset does not. */
    private static boolean haveOffsetsAfterMinutes(List<String> cells) {
        List<MatchResult> halves = cells.stream()
                .flatMap(cell -> RANGE_OR_OFFSET.matcher(cell).results())
                .toList();
        long starts = halves.stream().map(match -> match.group(1)).distinct().count();
        return starts > 1
                && 2 * halves.stream().map(match -> match.group(2)).distinct().count() <= starts;
    }

    private static When range(int from, int to) {
        return from == NONE || to == NONE ? NOTHING : new When(NONE, from, to, LOCAL);
    }

    private When withoutColon(String cell, int line) {
        if (NUMBER.matcher(cell).matches()) {
            // As in 250303. With 7, 8 or 9 in front it can only be a year.
            return cell.matches("[0-3]\\d{5}") && plainUnit.isEmpty()
                    ? NOTHING.on(dates.number(cell.replaceFirst("(..)(..)(..)", "$1/$2/$3"), line))
                    : ofNumber(cell);
        }
        // As in 1/3/2024 9 AM.
        for (int space = cell.indexOf(' ', SHORTEST_DATE); space > 0; space = cell.indexOf(' ', space + 1)) {
            When time = clock(cell.substring(space + 1));
            int date = time.second == NONE ? NONE : dates.number(withoutTail(cell.substring(0, space)), line);
            if (date != NONE) {
                return time.on(date);
            }
        }
        int date = dates.number(cell, line);
        if (date != NONE) {
            return NOTHING.on(date);
        }
        return TimeRange.parse(cell)
                .filter(halves -> TimeRange.isPlain(halves.from()) && TimeRange.isPlain(halves.to()))
                .map(halves -> range(ofNumber(halves.from()).second, ofNumber(halves.to()).second))
                .orElseGet(() -> clock(cell));
    }

    /** A time since midnight, a spreadsheet's count of days, 20240131, 990131, or Unix time in seconds or milliseconds. */
    private When ofNumber(String cell) {
        double number = Double.parseDouble(cell.replace(',', '.'));
        if (plainUnit.isPresent() && number * plainUnit.get().seconds <= DAY) {
            return new When(NONE, (int) Math.round(number * plainUnit.get().seconds), NONE, LOCAL);
        }
        if (number > 0 && number < 1) {
            return new When(NONE, (int) Math.round(number * DAY), NONE, LOCAL);
        }
        if (number > 30_000 && number < 70_000) {
            return after(SPREADSHEET_ZERO, Math.round(number * DAY), LOCAL);
        }
        if ((number > 6e8 && number < 4e9) || (number > 6e11 && number < 4e12)) {
            return after(LocalDate.EPOCH, (long) (number > 4e9 ? number / 1000 : number), 0);
        }
        try {
            String digits = cell.matches("[7-9]\\d{5}") ? "19" + cell : cell;
            return digits.matches("(19|20)\\d{6}")
                    ? NOTHING.on(dates.number(LocalDate.parse(digits, DateTimeFormatter.BASIC_ISO_DATE)))
                    : NOTHING;
        } catch (DateTimeException e) {
            return NOTHING;
        }
    }

    private When after(LocalDate zero, long seconds, int offset) {
        return new When(dates.number(zero.plusDays(seconds / DAY)), (int) (seconds % DAY), NONE, offset);
    }

    private static When remembered(Map<String, When> memory, String text, Function<String, When> parser) {
        if (memory.size() > REMEMBERED) {
            memory.clear();
        }
        return memory.computeIfAbsent(text, parser);
    }

    private static String withoutTail(String date) {
        String bare = date.stripTrailing();
        return bare.endsWith(",") ? bare.substring(0, bare.length() - 1) : bare;
    }

    private static String withoutFraction(String time) {
        int mark = time.indexOf(':') + ":00:00".length();
        if (mark >= time.length() || mark < 6 || time.charAt(mark - 3) != ':' || ".,".indexOf(time.charAt(mark)) < 0) {
            return time;
        }
        int end = mark + 1;
        while (end < time.length() && Character.isDigit(time.charAt(end))) {
            end++;
        }
        return time.substring(0, mark) + time.substring(end);
    }
}
