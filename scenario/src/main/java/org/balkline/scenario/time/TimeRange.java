package org.balkline.scenario.time;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A range such as 6AM-7AM or 0-60, as the texts of its two times. */
public record TimeRange(String from, String to) {
    private static final int LONGEST_RANGE = 130;
    private static final Pattern DASH = Pattern.compile("(?i)\\h*(?:[-‐‑‒–—−~/]|\\bto\\b)\\h*");
    private static final Pattern MERIDIEM = Pattern.compile("(?i).*\\d\\h?[ap]\\.?(\\h?m\\.?)?");
    private static final Pattern PLAIN = Pattern.compile("\\d+(\\.\\d+)?");

    /** Whether one of the two times is a plain number. */
    public static boolean isPlain(String time) {
        return PLAIN.matcher(time).matches();
    }

    /** Dates have dashes of their own, so every dash is tried. */
    public static Optional<TimeRange> parse(String cell) {
        for (Matcher dash = DASH.matcher(cell); cell.length() <= LONGEST_RANGE && dash.find(); ) {
            String to = cell.substring(dash.end());
            String from = withMeridiem(cell.substring(0, dash.start()), to);
            if (isTime(from)
                    && isTime(to)
                    && (MERIDIEM.matcher(to).matches()
                            || !MERIDIEM.matcher(from).matches()
                            || !to.contains(":"))) {
                return Optional.of(new TimeRange(from, to));
            }
        }
        return Optional.empty();
    }

    /** In 11-1PM the start takes the half of the day that makes the period shortest. */
    private static String withMeridiem(String from, String to) {
        Optional<Stamp> end =
                Stamp.parse(to).filter(stamp -> MERIDIEM.matcher(to).matches());
        return end.flatMap(stop -> Stream.of(from + "AM", from + "PM")
                        .filter(text -> Stamp.parse(text).isPresent())
                        .min(Comparator.comparingInt(text -> Math.floorMod(
                                stop.wallClock()
                                        - Stamp.parse(text).orElseThrow().wallClock()
                                        - 1,
                                Stamp.DAY))))
                .orElse(from);
    }

    private static boolean isTime(String text) {
        return isPlain(text) || Stamp.parse(text).isPresent();
    }
}
