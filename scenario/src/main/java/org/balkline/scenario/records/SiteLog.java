package org.balkline.scenario.records;

import static org.balkline.scenario.time.Stamp.DAY;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The entries of one site, to be taken out a day at a time. A day need not start at midnight. */
public final class SiteLog {
    private final Map<LocalDate, List<PackedEntries>> byDate = new HashMap<>();

    void add(LocalDate date, PackedEntries entries) {
        byDate.computeIfAbsent(date, unused -> new ArrayList<>()).add(entries);
    }

    /** In order, every date on which a day with entries could start. */
    public List<LocalDate> dates() {
        return byDate.keySet().stream()
                .flatMap(date -> Stream.of(date.minusDays(1), date, date.plusDays(1)))
                .distinct()
                .sorted()
                .toList();
    }

    /** The entries of the 24 hours from a second of a date, by time. Their times count from that date's midnight. */
    public List<LogEntry> day(LocalDate date, int from) {
        List<LogEntry> entries = new ArrayList<>();
        for (int days = -1; days <= 1; days++) {
            for (PackedEntries packed : byDate.getOrDefault(date.plusDays(days), List.of())) {
                for (int i = 0; i < packed.size(); i++) {
                    int second = packed.second(i) + days * DAY;
                    if (second >= from && second < from + DAY) {
                        entries.add(packed.get(i).later(days * DAY));
                    }
                }
            }
        }
        entries.sort(Comparator.comparingInt(LogEntry::second).thenComparingInt(LogEntry::line));
        return entries;
    }
}
