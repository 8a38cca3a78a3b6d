package org.balkline.scenario.time;

import static java.lang.Integer.parseInt;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.balkline.scenario.yaml.InputValue;

/**
 * A time as a cell gives it.
 *
 * @param value a plain number; or seconds, since midnight for a clock time and since 1970 for a date
 * @param offset the seconds by which the wall clock is ahead of the value
 */
public record Stamp(Kind kind, BigDecimal value, int offset) {
    public static final int DAY = 86_400;

    public enum Kind {
        NUMBER("a plain number"),
        CLOCK("a clock time"),
        LOCAL("a date with no time zone"),
        ZONED("a date with a time zone");

        public final String description;

        Kind(String description) {
            this.description = description;
        }
    }

    private static final int LONGEST = 60;
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Map<String, String> WORDS =
            Map.of("NOON", "12PM", "12 NOON", "12PM", "MIDNIGHT", "12AM", "12 MIDNIGHT", "12AM");
    private static final Pattern CLOCK = Pattern.compile("(?<hour>\\d{1,2})"
            + "(?:(?<mark>[:.H])(?<minute>[0-5]\\d)?(?::(?<second>[0-5]\\d(?:[.,]\\d{1,9})?))?)?"
            + " ?(?:(?<half>[AP])\\.?(?: ?M\\.?)?)?");
    private static final Pattern ZONE =
            Pattern.compile(" ?(?:Z|UTC|GMT|(?:UTC|GMT)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?))$");
    private static final Pattern ZONE_NAME = Pattern.compile("(?<=\\d|[AP]M) [A-Z]{1,3}[SDE]T\\b");
    private static final Pattern WEEKDAY = Pattern.compile("^(?:MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]{0,6}[.,]* ");
    private static final Pattern THREE_PARTS = Pattern.compile("(?U)\\d\\W\\w+\\W\\d");
    private static final String TIME = "(?:(?:T|,? )(?<time>.+))?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)" + TIME);
    private static final Pattern YEAR_LAST =
            Pattern.compile("(?<a>\\d\\d?)(?<mark>[-/.])(?<b>\\d\\d?)\\k<mark>(?<year>\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_THEN_NAME =
            Pattern.compile("(?<day>\\d\\d?)[ -](?<month>\\p{L}{3,10})[ -](?<year>\\d{4}|\\d\\d)" + TIME);
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile("(?<month>[A-Z]{3,9}) (?<day>\\d\\d?),? (?<year>\\d{4})" + TIME);

    /** Reads a clock time, or a date under the first order that makes it one. */
    public static Optional<Stamp> parse(String cell) {
        Optional<Stamp> stamp = parse(cell, DateOrder.DAY_FIRST);
        return stamp.isPresent() || !THREE_PARTS.matcher(cell).find()
                ? stamp
                : parse(cell, DateOrder.MONTH_FIRST).or(() -> parse(cell, DateOrder.YEAR_FIRST));
    }

    /** Reads a clock time, or a date with or without one. */
    public static Optional<Stamp> parse(String cell, DateOrder order) {
        if (cell.length() > LONGEST) {
            return Optional.empty();
        }
        String text = SPACES.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                .replaceAll(" ")
                .strip()
                .toUpperCase(Locale.ROOT);
        return parseCapitals(text, order)
                .or(() -> text.chars().anyMatch(Character::isDigit)
                        ? parseCapitals(Spellings.plain(text), order)
                        : Optional.empty());
    }

    private static Optional<Stamp> parseCapitals(String text, DateOrder order) {
        try {
            return secondOfDay(text)
                    .map(second -> new Stamp(Kind.CLOCK, second, 0))
                    .or(() -> dated(WEEKDAY.matcher(text).replaceFirst(""), order));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Reads the value of a key, which has a date in one form only. */
    public static LocalDate readDate(InputValue field) {
        String what = "a date such as 2024-12-24";
        try {
            return LocalDate.parse(field.text(what));
        } catch (DateTimeException e) {
            throw field.expected(what);
        }
    }

    /** Drops a name such as EST. That is right for a log, which goes by the wall clock, but not for a period's length. */
    public static String withoutZoneName(String cell) {
        return ZONE_NAME.matcher(cell).replaceFirst("");
    }

    /** A time of day as 07:30 or 07:30:15, and past midnight as 00:30 +1d. */
    public static String clock(long second) {
        long days = Math.floorDiv(second, DAY);
        int rest = Math.floorMod(second, DAY);
        return twoDigits(rest / 3600) + ":" + twoDigits(rest / 60 % 60)
                + (rest % 60 == 0 ? "" : ":" + twoDigits(rest % 60))
                + (days == 0 ? "" : " +" + days + "d");
    }

    /** The date as it was written, if there is one. */
    public Optional<LocalDate> date() {
        return kind == Kind.LOCAL || kind == Kind.ZONED
                ? Optional.of(LocalDate.ofEpochDay(Math.floorDiv(value.longValue() + offset, DAY)))
                : Optional.empty();
    }

    /** What the wall clock showed, in seconds since midnight. */
    public int wallClock() {
        return Math.floorMod(value.longValue() + offset, DAY);
    }

    private static String twoDigits(int number) {
        return (number < 10 ? "0" : "") + number;
    }

    private static Optional<BigDecimal> secondOfDay(String text) {
        Matcher parts = CLOCK.matcher(WORDS.getOrDefault(text, text));
        if (!parts.matches()) {
            return Optional.empty();
        }
        int hour = parseInt(parts.group("hour"));
        String half = parts.group("half");
        String minute = parts.group("minute");
        String second = parts.group("second");
        // With no AM or PM, 8 and 8.30 are plain numbers. Timetables write 25:30 for half past one at night.
        boolean valid = half != null
                ? hour >= 1 && hour <= 12
                : hour < 48 && ("H".equals(parts.group("mark")) || (":".equals(parts.group("mark")) && minute != null));
        if (!valid || (second != null && minute == null)) {
            return Optional.empty();
        }
        int hours = half == null ? hour : hour % 12 + (half.equals("P") ? 12 : 0);
        return Optional.of(BigDecimal.valueOf(hours * 3600L + (minute == null ? 0 : parseInt(minute) * 60L))
                .add(new BigDecimal(second == null ? "0" : second.replace(',', '.'))));
    }

    private static Optional<Stamp> dated(String text, DateOrder order) {
        Matcher parts = YEAR_LAST.matcher(text);
        if (parts.matches()) {
            return switch (order) {
                case DAY_FIRST -> on(parts, "year", "b", "a");
                case MONTH_FIRST -> on(parts, "year", "a", "b");
                case YEAR_FIRST -> isReversible(parts, "a") ? on(parts, "a", "b", "year") : Optional.empty();
            };
        }
        if (order == DateOrder.YEAR_FIRST && parts.usePattern(DAY_THEN_NAME).matches() && isReversible(parts, "day")) {
            return on(parts, "day", "month", "year");
        }
        for (Pattern form : new Pattern[] {YEAR_FIRST, DAY_THEN_NAME, NAME_THEN_DAY}) {
            if (parts.usePattern(form).matches()) {
                return on(parts, "year", "month", "day");
            }
        }
        return Optional.empty();
    }

    private static boolean isReversible(Matcher parts, String first) {
        return parts.group(first).length() == 2 && parts.group("year").length() <= 2;
    }

    /** Takes the names of the groups that hold the parts of the date. */
    private static Optional<Stamp> on(Matcher parts, String years, String month, String day) {
        int year = parseInt(parts.group(years));
        long midnight = LocalDate.of(
                                year < 100 ? year + (year < 70 ? 2000 : 1900) : year,
                                Spellings.month(parts.group(month)),
                                parseInt(parts.group(day)))
                        .toEpochDay()
                * DAY;
        String time = parts.group("time") == null ? "0:00" : parts.group("time");
        Matcher zone = ZONE.matcher(time);
        boolean zoned = zone.find();
        int offset = zoned && zone.group("offset") != null
                ? ZoneOffset.of(zone.group("offset")).getTotalSeconds()
                : 0;
        return secondOfDay(zoned ? time.substring(0, zone.start()) : time)
                .map(second -> new Stamp(
                        zoned ? Kind.ZONED : Kind.LOCAL, second.add(BigDecimal.valueOf(midnight - offset)), offset));
    }
}
