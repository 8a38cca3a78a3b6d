package org.balkline.scenario.history;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.balkline.scenario.records.SiteLog;

/** Finds the few rows that lie far outside the dates or the hours of the rest, as tests and wrong clocks leave them. */
final class Strays {
    private static final int HOURS = 24;
    /** With fewer customers than this there is no telling what is usual. */
    private static final int ENOUGH = 200;
    /** Strays are at most this share of the rows. */
    private static final double FEW = 0.01;
    /** A day with less than this share of the median day's customers was hardly open. */
    private static final double TINY = 0.025;
    /** An hour with fewer customers than this, on all days together, is at the thin end of the day. */
    private static final int THIN = 20;
    /** Dates this far from all others belong to another time. */
    private static final int FAR_DAYS = 180;

    private Strays() {}

    /** The dates that are far from the rest, or have next to no customers where other days have many. */
    static Set<LocalDate> dates(List<SiteLog.Day> days, boolean ofCustomers) {
        long[] sizes = days.stream().mapToLong(SiteLog.Day::size).toArray();
        long median = median(LongStream.of(sizes).filter(size -> size > 0));
        Set<LocalDate> strays = new TreeSet<>();
        for (int from = 0, until; from < days.size(); from = until) {
            until = from + 1;
            while (until < days.size() && !isFar(days.get(until - 1), days.get(until))) {
                until++;
            }
            // A clock that was never set says 1970, however many rows it dates.
            boolean unset = days.get(until - 1).date().getYear() <= 1970 && from == 0;
            boolean thin = IntStream.range(from, until).allMatch(i -> 4 * sizes[i] < median)
                    && LongStream.of(sizes).sum() >= ENOUGH;
            if (2 * (until - from) < days.size() && (unset || thin)) {
                days.subList(from, until).forEach(day -> strays.add(day.date()));
            }
        }
        if (ofCustomers) {
            strays.addAll(tiny(days, sizes, TINY * median));
        }
        return strays;
    }

    /**
     * The hours of the clock in which a few rows stand apart from all the others.
     *
     * @param byHour the customers of so many days
     */
    static BitSet hours(long[] byHour, int days) {
        long all = LongStream.of(byHour).sum();
        BitSet usual = new BitSet();
        IntStream.range(0, HOURS).filter(hour -> byHour[hour] > FEW * all).forEach(usual::set);
        BitSet strays = new BitSet();
        strays.set(0, HOURS);
        for (int hour : usual.stream().toArray()) {
            for (int direction : new int[] {-1, 1}) {
                // A busy hour may have stragglers in the next. Trade that thins out may go on for longer.
                for (int step = 0, reach = 0; step <= reach && step < HOURS; step++) {
                    int next = Math.floorMod(hour + direction * step, HOURS);
                    strays.clear(next);
                    reach = byHour[next] < 2 ? reach : step + (byHour[next] < THIN ? 3 : 1);
                }
            }
        }
        long count = strays.stream().mapToLong(hour -> byHour[hour]).sum();
        return all >= ENOUGH && count <= Math.min(FEW * all, 3 + 2.0 * days) ? strays : new BitSet();
    }

    /** Where demand varies enough to make such days, there are more that are only a little larger. */
    private static List<LocalDate> tiny(List<SiteLog.Day> days, long[] sizes, double limit) {
        Map<DayOfWeek, List<Long>> byWeekday = new EnumMap<>(DayOfWeek.class);
        for (int i = 0; i < sizes.length; i++) {
            byWeekday
                    .computeIfAbsent(days.get(i).date().getDayOfWeek(), unused -> new ArrayList<>())
                    .add(sizes[i]);
        }
        // A weekday that always has a few customers is merely quiet.
        byWeekday
                .values()
                .removeIf(own -> own.size() < 3
                        || median(own.stream().mapToLong(size -> size)) <= 2
                        || median(own.stream().mapToLong(size -> size)) > 4 * limit);
        List<LocalDate> tiny = IntStream.range(0, sizes.length)
                .filter(i -> sizes[i] > 0 && sizes[i] <= limit)
                .mapToObj(i -> days.get(i).date())
                .filter(date -> !byWeekday.containsKey(date.getDayOfWeek()))
                .toList();
        long small = LongStream.of(sizes)
                .filter(size -> size > limit && size <= 8 * limit)
                .count();
        return small <= tiny.size() / 2 ? tiny : List.of();
    }

    private static boolean isFar(SiteLog.Day first, SiteLog.Day second) {
        return second.date().toEpochDay() - first.date().toEpochDay() > FAR_DAYS;
    }

    private static long median(LongStream values) {
        long[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    }
}
