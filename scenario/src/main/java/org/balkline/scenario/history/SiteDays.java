package org.balkline.scenario.history;

import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.records.LogEntry;
import org.balkline.scenario.records.SiteLog;
import org.balkline.scenario.text.Remarks;

/** Makes the days of one site from its entries: which dates were open, for how long, and what was counted when. */
final class SiteDays {
    private static final String ALL = "all";
    /** With fewer days than this for each weekday, one profile for all of them is the better default. */
    private static final int DAYS_FOR_A_PROFILE = 5;

    private static final int HOUR = 3600;

    private final Log log;
    private final HistoryKeys keys;
    private final TypicalDay typical;
    private final Remarks remarks;
    private final Optional<OpeningHours> open;
    private final DayCutter cutter;
    private final SortedMap<LocalDate, List<Slice>> recorded = new TreeMap<>();
    private long borrowed;

    private SiteDays(Log log, SiteLog site, HistoryKeys keys, TypicalDay typical, Remarks remarks) {
        this.log = log;
        this.keys = keys;
        this.typical = typical;
        this.remarks = remarks;
        open = typical.hours().filter(unused -> log.timed());
        OpeningHours limits = open.orElse(OpeningHours.ALL_DAY);
        cutter = log.ofIntervals() ? new CountRows(log, site, keys, limits) : new CustomerBins(log, limits, keys.step);
        List<LocalDate> skipped = new ArrayList<>();
        List<LocalDate> empty = new ArrayList<>();
        for (LocalDate date : site.dates()) {
            List<LogEntry> entries = site.day(date, limits.turn());
            if (!entries.isEmpty() && keys.skipped.contains(date)) {
                skipped.add(date);
            } else if (!entries.isEmpty()) {
                List<Slice> slices = cutter.recorded(entries);
                if (slices.stream().anyMatch(slice -> slice.count() > 0)) {
                    recorded.put(date, slices);
                } else {
                    empty.add(date);
                }
            }
        }
        if (!skipped.isEmpty()) {
            remarks.note("Left out the skip_dates " + Remarks.listed(skipped) + ".");
        }
        if (!empty.isEmpty()) {
            remarks.note("Taken as closed, with no customer"
                    + open.map(hours -> " " + hours).orElse("") + ": " + Remarks.listed(empty) + ".");
        }
        if (cutter.outside() > 0) {
            remarks.note("Left out " + Remarks.count(cutter.outside(), "customer") + " outside the opening hours.");
        }
    }

    /** The days in order, which may be none. */
    static List<PastDay> of(Log log, SiteLog site, HistoryKeys keys, TypicalDay typical, Remarks remarks) {
        var days = new SiteDays(log, site, keys, typical, remarks);
        return days.recorded.isEmpty() ? List.of() : days.days();
    }

    private List<PastDay> days() {
        long weekdays = recorded.keySet().stream()
                .map(LocalDate::getDayOfWeek)
                .distinct()
                .count();
        boolean byWeekday =
                !typical.keepsRates() && keys.byWeekday.orElse(recorded.size() >= DAYS_FOR_A_PROFILE * weekdays);
        Function<LocalDate, String> profile =
                date -> byWeekday ? date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) : ALL;
        Map<String, OpeningHours> hours = new HashMap<>();
        recorded.forEach(
                (date, slices) -> hours.merge(profile.apply(date), open.orElse(span(slices)), OpeningHours::with));
        OpeningHours widest = hours.values().stream().reduce(OpeningHours::with).orElseThrow();
        int zero = log.timed() ? typical.start(widest) : 0;
        List<PastDay> days = new ArrayList<>();
        recorded.forEach((date, slices) -> {
            String name = profile.apply(date);
            List<Slice> whole = staffed(date, cutter.whole(slices, Objects.requireNonNull(hours.get(name))));
            days.add(
                    log.timed()
                            ? typical.timed(
                                    date,
                                    name,
                                    zero,
                                    whole,
                                    intervals(whole, open.orElse(widest).from()))
                            : typical.total(date, name, whole.get(0)));
        });
        describe(widest, byWeekday, weekdays == 1);
        return days;
    }

    /** Joins slices into intervals of {@code step}, which are counted from a second of the day. */
    private List<Slice> intervals(List<Slice> slices, int anchor) {
        if (!log.ofIntervals() || keys.step.isEmpty()) {
            return slices;
        }
        int step = keys.step.get();
        List<Slice> intervals = new ArrayList<>();
        for (Slice next : slices) {
            int into = Math.floorMod(next.from() - anchor, step);
            if (into + next.until() - next.from() > step) {
                throw keys.history
                        .require("step")
                        .bad("would divide the count " + new OpeningHours(next.from(), next.until())
                                + "; use a multiple of the table's own step");
            }
            if (into == 0 || intervals.isEmpty()) {
                intervals.add(next);
            } else {
                Slice last = intervals.remove(intervals.size() - 1);
                intervals.add(Slice.unrecorded(last.from(), next.until(), Slice.sum(last.count(), next.count())));
            }
        }
        return intervals;
    }

    /** A slice with no staff or service of its own takes that of the one before it, or at the start, after it. */
    private List<Slice> staffed(LocalDate date, List<Slice> slices) {
        List<Slice> filled = new ArrayList<>(slices);
        for (int i = 1; i < filled.size(); i++) {
            filled.set(i, filled.get(i).filledFrom(filled.get(i - 1)));
        }
        for (int i = filled.size() - 2; i >= 0; i--) {
            filled.set(i, filled.get(i).filledFrom(filled.get(i + 1)));
        }
        if (log.hasServers()) {
            borrowed += slices.stream().filter(own -> !own.isStaffed()).count();
            requireOwn(date, filled.get(0).isStaffed(), "servers", "servers");
        }
        if (log.hasServiceMeans()) {
            requireOwn(date, filled.get(0).serviceMean() > 0, "service_mean", "service.mean");
        }
        return filled;
    }

    private void requireOwn(LocalDate date, boolean has, String column, String key) {
        if (!has && !typical.states(key)) {
            throw log.source()
                    .bad("has no " + column + " on " + date + "; fill it in, or give " + key + " in the scenario");
        }
    }

    private void describe(OpeningHours widest, boolean byWeekday, boolean oneWeekday) {
        long customers = recorded.values().stream()
                .flatMap(List::stream)
                .mapToLong(slice -> Math.max(slice.count(), 0))
                .sum();
        String length = cutter.step()
                .map(step ->
                        " of " + (step % 60 == 0 ? Remarks.count(step / 60, "minute") : Remarks.count(step, "second")))
                .orElse(" as the table has them");
        remarks.note(Remarks.count(customers, "customer") + " " + log.counted() + " on "
                + Remarks.count(recorded.size(), "day") + ", from " + recorded.firstKey() + " to " + recorded.lastKey()
                + "."
                + (log.timed()
                        ? " Open " + widest + (open.isPresent() ? "" : " at most, to judge by the records")
                                + ", in intervals" + length + "."
                        : ""));
        if (!typical.keepsRates() && !oneWeekday) {
            remarks.note(
                    byWeekday
                            ? "Each weekday has its own demand."
                            : "All days share one profile of demand"
                                    + (keys.byWeekday.isPresent() ? "." : ", since there are few of each weekday."));
        }
        if (borrowed > 0) {
            remarks.note(Remarks.count(borrowed, "interval")
                    + " had no servers, and took those of a neighbour or of the scenario.");
        }
        if (cutter.outside() > customers / 4) {
            remarks.warn(Remarks.count(cutter.outside(), "customer") + " came outside the opening hours, against "
                    + customers + " within them; check history.open, and the clock that the records use");
        }
        if (open.isEmpty() && log.timed() && closesByDay()) {
            remarks.note(
                    "The records run past midnight; a range such as open: 18:00-03:00 keeps each night in one day.");
        }
        cutter.describe(remarks);
    }

    /** Whether customers come on both sides of midnight, but never for some hours in between. */
    private boolean closesByDay() {
        List<Integer> hours = recorded.values().stream()
                .flatMap(List::stream)
                .filter(slice -> slice.count() > 0)
                .map(slice -> slice.from() / HOUR)
                .distinct()
                .toList();
        return hours.contains(0) && hours.contains(23) && hours.size() <= 18;
    }

    private static OpeningHours span(List<Slice> slices) {
        return new OpeningHours(
                slices.get(0).from(), slices.get(slices.size() - 1).until());
    }
}
