package org.balkline.plan.forecast;

import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Locale;
import org.balkline.scenario.text.Remarks;

/** Times and dates as a plan writes them. */
public final class ClockText {
    private ClockText() {}

    /** HH:MM. Past midnight the hours count on, as in 25:30, so that an end is always after its start. */
    public static String time(int second) {
        return String.format(Locale.ROOT, "%02d:%02d", second / 3600, second / 60 % 60);
    }

    public static String range(int from, int until) {
        return time(from) + " to " + time(until);
    }

    /** As in "4 hours" and "90 minutes". */
    public static String length(int seconds) {
        return seconds % 3600 == 0 ? Remarks.count(seconds / 3600, "hour") : Remarks.count(seconds / 60, "minute");
    }

    public static String weekday(LocalDate date) {
        return date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    }
}
