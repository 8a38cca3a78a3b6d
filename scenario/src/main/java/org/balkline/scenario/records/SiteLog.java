package org.balkline.scenario.records;

import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.time.Stamp.DAY;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.balkline.scenario.records.Entries.Field;

/** The entries of one site, to be taken out a day at a time. A day need not start at midnight. */
public final class SiteLog {
    /** The entries of 24 hours, which are unpacked only when asked for. */
    public final class Day {
        private final LocalDate date;
        private final int[] numbers;

        private Day(LocalDate date, int[] numbers) {
            this.date = date;
            this.numbers = numbers;
        }

        public LocalDate date() {
            return date;
        }

        /** The customers or items in it. */
        public long size() {
            return IntStream.of(numbers).mapToLong(SiteLog.this::weight).sum();
        }

        /** By time. Their times count from the date's midnight. */
        public List<LogEntry> entries() {
            List<LogEntry> all = new ArrayList<>(numbers.length);
            for (int number : numbers) {
                all.add(entry(number, date.toEpochDay() * DAY));
            }
            all.sort(Comparator.comparingInt(LogEntry::second));
            return all;
        }
    }

    private final Entries entries;
    private final List<ClockChange> changes;
    private final boolean byArrival;

    SiteLog(Entries entries, List<ClockChange> changes, boolean byArrival) {
        this.entries = entries;
        this.changes = changes;
        this.byArrival = byArrival;
    }

    /** The same entries, each at the first of its customer's moments. */
    public SiteLog byArrival() {
        return new SiteLog(entries, changes, true);
    }

    /** The times at which the site's clock was put forward or back. */
    public List<ClockChange> clockChanges() {
        return changes;
    }

    /** The customers or items of all days, by the hour of the clock. */
    public long[] byHour() {
        long[] counts = new long[24];
        for (int i = 0; i < entries.size(); i++) {
            counts[Math.floorMod(time(i), DAY) / 3600] += weight(i);
        }
        return counts;
    }

    /** In order, the days that have entries, if each starts so many seconds after midnight. */
    public List<Day> days(int turn) {
        SortedMap<Long, IntStream.Builder> byDate = new TreeMap<>();
        for (int i = 0; i < entries.size(); i++) {
            byDate.computeIfAbsent(Math.floorDiv(time(i) - turn, DAY), unused -> IntStream.builder())
                    .add(i);
        }
        List<Day> days = new ArrayList<>();
        byDate.forEach((date, numbers) ->
                days.add(new Day(LocalDate.ofEpochDay(date), numbers.build().toArray())));
        return days;
    }

    private int weight(int entry) {
        return Math.max(entries.get(Field.COUNT, entry), 0);
    }

    private long time(int entry) {
        int arrived = entries.get(Field.ARRIVED, entry);
        int first = arrived == VisitTimes.UNKNOWN ? entries.get(Field.START, entry) : arrived;
        return entries.time(entry) + (byArrival && first != VisitTimes.UNKNOWN ? first : 0);
    }

    private LogEntry entry(int i, long midnight) {
        int second = (int) (time(i) - midnight);
        int length = entries.get(Field.LENGTH, i);
        return new LogEntry(
                entries.get(Field.LINE, i),
                second,
                length == NONE ? NONE : second + length,
                entries.get(Field.COUNT, i),
                entries.get(Field.TICKET_HIGH, Field.TICKET_LOW, i),
                entries.get(Field.SERVERS, i),
                Double.longBitsToDouble(entries.get(Field.MEAN_HIGH, Field.MEAN_LOW, i)),
                byArrival
                        ? new VisitTimes(
                                        entries.get(Field.ARRIVED, i),
                                        entries.get(Field.START, i),
                                        entries.get(Field.END, i),
                                        entries.get(Field.SERVER, i))
                                .later((int) (entries.time(i) - midnight))
                        : VisitTimes.NOT_KEPT);
    }
}
