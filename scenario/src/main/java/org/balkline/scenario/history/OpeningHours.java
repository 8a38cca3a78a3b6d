package org.balkline.scenario.history;

import static org.balkline.scenario.time.Stamp.DAY;

import java.util.Optional;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.TimeRange;
import org.balkline.scenario.yaml.InputValue;

/** A span of the clock, in seconds since midnight. It may end on the next day. */
public record OpeningHours(int from, int until) {
    static final OpeningHours ALL_DAY = new OpeningHours(0, DAY);

    public static OpeningHours read(InputValue field) {
        String what = "a range of clock times such as 08:00-17:00";
        TimeRange range = TimeRange.parse(field.text(what)).orElseThrow(() -> field.expected(what));
        int from = second(range.from()).orElseThrow(() -> field.expected(what));
        int until = second(range.to()).orElseThrow(() -> field.expected(what));
        return new OpeningHours(from, from + Math.floorMod(until - from - 1, DAY) + 1);
    }

    /** Where one day's records end and the next day's start: at midnight, or else halfway through the closed hours. */
    int turn() {
        return until <= DAY ? 0 : (until - DAY + from) / 2;
    }

    boolean contains(int second) {
        return from <= second && second < until;
    }

    boolean covers(Slice slice) {
        return from <= slice.from() && slice.until() <= until;
    }

    /** As a scenario has it, such as 08:00-17:00. */
    String written() {
        return Stamp.clock(Math.floorMod(from, DAY)) + "-"
                + (until == DAY ? "24:00" : Stamp.clock(Math.floorMod(until, DAY)));
    }

    OpeningHours with(OpeningHours other) {
        return new OpeningHours(Math.min(from, other.from), Math.max(until, other.until));
    }

    @Override
    public String toString() {
        return "from " + Stamp.clock(from) + " to " + (until == DAY ? "24:00" : Stamp.clock(until));
    }

    private static Optional<Integer> second(String text) {
        return Stamp.parse(text.matches("\\d\\d?") ? text + ":00" : text)
                .filter(stamp -> stamp.kind() == Stamp.Kind.CLOCK)
                .map(Stamp::wallClock);
    }
}
