package org.balkline.scenario.records;

import static org.balkline.scenario.time.Stamp.DAY;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.balkline.scenario.records.Entries.Field;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;

/** Puts a site's times on one wall clock, and finds where that clock was changed. */
final class LocalClock {
    private static final int HOUR = 3600;
    /** The months in which some country puts its clocks back. */
    private static final Set<Month> AUTUMN = EnumSet.of(Month.APRIL, Month.OCTOBER, Month.NOVEMBER);

    /** The instants of the entries that have one offset on one date. */
    private record Stretch(int offset, LongSummaryStatistics instants) {}

    private final Optional<ZoneRules> zone;
    private boolean sawUtc;

    LocalClock(InputValue history) {
        zone = history.get("time_zone").map(LocalClock::zone);
    }

    /** The offset of a time that was written with none, if the scenario names the zone. */
    Optional<Integer> offsetAt(LocalDate date, int second) {
        return zone.map(rules ->
                rules.getOffset(date.atStartOfDay().plusSeconds(second)).getTotalSeconds());
    }

    /** Moves the entries that have an offset to the site's clock, and returns the changes of that clock. */
    List<ClockChange> settle(Entries entries, Remarks remarks) {
        if (zone.isPresent()) {
            ZoneRules rules = zone.get();
            convert(
                    entries,
                    instant -> rules.getOffset(Instant.ofEpochSecond(instant)).getTotalSeconds());
            return changes(rules, entries);
        }
        return entries.has(Field.OFFSET) ? byOffsets(entries, remarks) : byOrder(entries);
    }

    void describe(Remarks remarks) {
        if (sawUtc) {
            remarks.note("Times are in UTC; set history.time_zone, as in Europe/London, to use the local clock.");
        }
    }

    /** Offsets that follow each other an hour apart are one clock. Others are several, and the commonest is taken. */
    private List<ClockChange> byOffsets(Entries entries, Remarks remarks) {
        List<Stretch> stretches = stretches(entries);
        List<ClockChange> changes = new ArrayList<>();
        for (int i = 1; i < stretches.size(); i++) {
            Stretch before = stretches.get(i - 1);
            Stretch after = stretches.get(i);
            long from = before.instants.getMax();
            long until = after.instants.getMin();
            if (before.offset == after.offset) {
                continue;
            }
            if (until <= from || Math.abs(before.offset - after.offset) > HOUR) {
                int offset = commonest(stretches);
                convert(entries, instant -> offset);
                remarks.note("The times have several offsets, and were all put at " + ZoneOffset.ofTotalSeconds(offset)
                        + "; history.time_zone can name the local clock.");
                return List.of();
            }
            // Clocks change on the hour. After a longer silence nobody was there to see it.
            long hour = Math.floorDiv(until + after.offset, HOUR) * HOUR - after.offset;
            if (until - from < 3 * HOUR) {
                changes.add(ClockChange.at(hour > from ? hour : until, before.offset, after.offset));
            }
        }
        sawUtc |= stretches.stream().allMatch(stretch -> stretch.offset == 0);
        return changes;
    }

    /** In a log that is in order, an hour that starts again early on a Sunday in autumn is the clocks going back. */
    private static List<ClockChange> byOrder(Entries entries) {
        List<ClockChange> changes = new ArrayList<>();
        long stepsBack = 0;
        for (int i = 1; i < entries.size(); i++) {
            long before = entries.time(i - 1);
            long after = entries.time(i);
            // Hourly counts show it by a second row for the hour.
            boolean again = after == before && after % HOUR == 0 && entries.has(Field.COUNT);
            if (again || after < before - HOUR / 3) {
                LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(after, DAY));
                int hour = Math.floorMod(after, DAY) / HOUR;
                boolean likely = date.getDayOfWeek() == DayOfWeek.SUNDAY
                        && AUTUMN.contains(date.getMonth())
                        && (date.getDayOfMonth() <= 7 || date.getDayOfMonth() >= 25)
                        && hour >= 1
                        && hour <= 3
                        && before / HOUR == after / HOUR;
                if (likely) {
                    changes.add(new ClockChange(after / HOUR * HOUR, after / HOUR * HOUR + HOUR, true));
                }
                stepsBack++;
            }
        }
        return stepsBack == changes.size() ? changes : List.of();
    }

    private static List<ClockChange> changes(ZoneRules rules, Entries entries) {
        LongSummaryStatistics times =
                IntStream.range(0, entries.size()).mapToLong(entries::time).summaryStatistics();
        List<ClockChange> changes = new ArrayList<>();
        for (ZoneOffsetTransition next = rules.nextTransition(Instant.ofEpochSecond(times.getMin() - 2L * DAY));
                next != null && next.toEpochSecond() < times.getMax() + 2L * DAY;
                next = rules.nextTransition(next.getInstant())) {
            changes.add(ClockChange.at(
                    next.toEpochSecond(),
                    next.getOffsetBefore().getTotalSeconds(),
                    next.getOffsetAfter().getTotalSeconds()));
        }
        return changes;
    }

    private static void convert(Entries entries, LongToIntFunction offsetAt) {
        for (int i = 0; entries.has(Field.OFFSET) && i < entries.size(); i++) {
            int offset = entries.get(Field.OFFSET, i);
            if (offset != LogTimes.LOCAL) {
                entries.shift(i, offsetAt.applyAsInt(entries.time(i) - offset) - offset);
            }
        }
    }

    private static List<Stretch> stretches(Entries entries) {
        Map<Long, Stretch> found = new HashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            int offset = entries.get(Field.OFFSET, i);
            if (offset != LogTimes.LOCAL) {
                // The offset is that of the row's own time, which is its start if it is counted at its end.
                int start = entries.get(Field.START, i);
                found.computeIfAbsent(
                                2L * DAY * entries.get(Field.DATE, i) + offset,
                                unused -> new Stretch(offset, new LongSummaryStatistics()))
                        .instants
                        .accept(entries.time(i) - offset + (start == VisitTimes.UNKNOWN ? 0 : start));
            }
        }
        return found.values().stream()
                .sorted(Comparator.comparingLong((Stretch stretch) -> stretch.instants.getMin())
                        .thenComparingInt(Stretch::offset))
                .toList();
    }

    /** Beside another offset, UTC is some computer's clock and not the site's. */
    private static int commonest(List<Stretch> stretches) {
        Map<Integer, Long> counts = new HashMap<>();
        stretches.forEach(stretch -> counts.merge(stretch.offset, stretch.instants.getCount(), Long::sum));
        counts.remove(0);
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .orElseThrow()
                .getKey();
    }

    private static ZoneRules zone(InputValue field) {
        String what = "a time zone such as Europe/London or +05:30";
        try {
            return ZoneId.of(field.text(what)).getRules();
        } catch (DateTimeException e) {
            throw field.expected(what);
        }
    }
}
