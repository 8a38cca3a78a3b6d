package org.balkline.scenario.history;

import static org.balkline.scenario.time.Stamp.DAY;

import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.balkline.ServiceLog;
import org.balkline.scenario.records.ClockChange;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.records.LogEntry;
import org.balkline.scenario.records.Nights;
import org.balkline.scenario.records.SiteLog;
import org.balkline.scenario.records.VisitTimes;
import org.balkline.scenario.text.Remarks;

/** Makes the days of one site from its entries: which dates were open, for how long, and what was counted when. */
final class SiteDays {
    private static final String ALL = "all";
    /** With fewer days than this for each weekday, one profile for all of them is the better default. */
    private static final int DAYS_FOR_A_PROFILE = 5;

    private static final int HOUR = 3600;
    /** A row with a larger count is no group of customers, and its times would only fill the heap. */
    private static final int LARGEST_GROUP = 100;
    /** A first or last interval with this share of its neighbour's arrivals has only those who were early or late. */
    private static final double FRINGE = 0.02;

    private final Log log;
    private final SiteLog site;
    private final HistoryKeys keys;
    private final TypicalDay typical;
    private final Remarks remarks;
    /** The hours that hold for all days, if the scenario has any. */
    private final Optional<OpeningHours> open;

    private final DayCutter cutter;
    private final List<CutDay> recorded = new ArrayList<>();
    private final boolean byWeekday;
    private long borrowed;

    /** The flag says whether each customer's own moments are wanted. */
    SiteDays(Log log, SiteLog site, HistoryKeys keys, TypicalDay typical, boolean keepsVisits, Remarks remarks) {
        this.log = log;
        this.site = site;
        this.keys = keys;
        this.typical = typical;
        this.remarks = remarks;
        open = typical.hours().filter(unused -> log.timed());
        long[] byHour = site.byHour();
        int turn = open.map(OpeningHours::turn).orElse(log.timed() ? Nights.turn(byHour) : 0);
        OpeningHours limits = open.orElse(new OpeningHours(turn, turn + DAY));
        List<SiteLog.Day> days = withoutStrays(site.days(turn));
        cutter = log.ofIntervals()
                ? new CountRows(log, days, site.clockChanges(), keys)
                : new CustomerBins(log, days, onUsualGrid(limits), keys.step, keepsVisits);
        BitSet strayHours = open.isPresent() || log.ofIntervals() ? new BitSet() : Strays.hours(byHour, days.size());
        List<Integer> strayLines = new ArrayList<>();
        List<LocalDate> skipped = new ArrayList<>();
        List<LocalDate> empty = new ArrayList<>();
        for (SiteLog.Day day : days) {
            if (keys.skipped.contains(day.date())) {
                skipped.add(day.date());
                continue;
            }
            Optional<List<OpeningHours>> stated = keys.hours.on(day.date()).filter(own -> log.timed() || own.isEmpty());
            List<LogEntry> entries = day.entries();
            entries.removeIf(entry -> stated.isEmpty()
                    && strayHours.get(Math.floorMod(entry.second(), DAY) / HOUR)
                    && strayLines.add(entry.line()));
            CutDay cut = cutter.cut(day.date(), entries, stated.orElse(List.of(limits)));
            if (cut.activity().total() > 0) {
                recorded.add(cut);
            } else if (!entries.isEmpty()) {
                empty.add(day.date());
            }
        }
        byWeekday = !typical.keepsRates()
                && keys.byWeekday.orElse(
                        log.has(Log.Trait.CALENDAR) && recorded.size() >= DAYS_FOR_A_PROFILE * weekdays());
        if (!skipped.isEmpty()) {
            remarks.note("Left out the skip_dates " + Remarks.listed(skipped) + ".");
        }
        if (!empty.isEmpty()) {
            remarks.note("Taken as closed, with no customer"
                    + open.map(hours -> " " + hours).orElse("") + ": " + Remarks.listed(empty) + ".");
        }
        if (!strayLines.isEmpty()) {
            remarks.note("Left out " + Remarks.count(strayLines.size(), "stray row")
                    + " far outside the hours of the rest, first on line " + Collections.min(strayLines) + ".");
        }
        if (cutter.outside() > 0) {
            remarks.note("Left out " + Remarks.count(cutter.outside(), "customer") + " outside the opening hours.");
        }
    }

    /** The days in order, as counts. There may be none. */
    List<PastDay> counted() {
        if (recorded.isEmpty()) {
            return List.of();
        }
        List<List<Slice>> slices = slices();
        OpeningHours widest = open.orElse(widest());
        int zero = log.timed() ? typical.start(widest) : 0;
        List<PastDay> days = new ArrayList<>();
        for (int day = 0; day < recorded.size(); day++) {
            LocalDate date = recorded.get(day).date();
            List<Slice> whole = staffed(date, slices.get(day));
            days.add(
                    log.timed()
                            ? typical.timed(date, profile(date), zero, whole, intervals(whole, widest.from()))
                                    .with(repeated(date, whole), recordTimes(recorded.get(day)))
                            : typical.total(date, profile(date), whole.get(0), keys.hours.on(date)));
        }
        describe(
                widest,
                slices.stream()
                        .flatMap(List::stream)
                        .mapToLong(slice -> Math.max(slice.count(), 0))
                        .sum());
        return days;
    }

    /** The days in order, as the moments of each customer. */
    List<ServedDay> served(Remarks onVisits) {
        List<List<Slice>> slices = recorded.isEmpty() ? List.of() : slices();
        Map<Integer, Long> arrivals = new HashMap<>();
        slices.forEach(day ->
                day.forEach(slice -> arrivals.merge(slice.from(), (long) Math.max(slice.count(), 0), Long::sum)));
        BiPredicate<Slice, Slice> isFringe = (edge, next) -> !edge.isCounted()
                || (open.isEmpty()
                        && arrivals.getOrDefault(edge.from(), 0L) < FRINGE * arrivals.getOrDefault(next.from(), 0L));
        List<ServedDay> days = new ArrayList<>();
        List<OpeningHours> hours = new ArrayList<>();
        List<Integer> incomplete = new ArrayList<>();
        for (int day = 0; day < recorded.size(); day++) {
            List<Slice> own = slices.get(day);
            while (own.size() > 1 && isFringe.test(own.get(0), own.get(1))) {
                own = own.subList(1, own.size());
            }
            while (own.size() > 1 && isFringe.test(own.get(own.size() - 1), own.get(own.size() - 2))) {
                own = own.subList(0, own.size() - 1);
            }
            hours.add(
                    new OpeningHours(own.get(0).from(), own.get(own.size() - 1).until()));
            List<ServiceLog.Visit> visits = new ArrayList<>();
            for (LogEntry customer : recorded.get(day).customers()) {
                if (customer.visit().hasService()) {
                    visits.add(visit(customer));
                } else {
                    incomplete.add(customer.line());
                }
            }
            double[] edges = IntStream.concat(
                            IntStream.of(own.get(0).from()), own.stream().mapToInt(Slice::until))
                    .mapToDouble(typical::time)
                    .toArray();
            LocalDate date = recorded.get(day).date();
            days.add(new ServedDay(date, profile(date), edges, visits));
        }
        hours.stream()
                .reduce(OpeningHours::with)
                .ifPresent(widest -> describe(
                        open.orElse(widest),
                        days.stream().mapToLong(day -> day.visits().size()).sum()));
        if (!incomplete.isEmpty()) {
            Collections.sort(incomplete);
            onVisits.warn("left out " + Remarks.count(incomplete.size(), "row")
                    + " with no start or no end of service, on lines " + Remarks.listed(incomplete));
        }
        return days;
    }

    private Optional<PastDay.Repeat> repeated(LocalDate date, List<Slice> slices) {
        long midnight = date.toEpochDay() * DAY;
        for (ClockChange change : site.clockChanges()) {
            if (change.repeated()
                    && change.from() < midnight + slices.get(slices.size() - 1).until()
                    && change.until() > midnight + slices.get(0).from()) {
                var span = new OpeningHours((int) (change.from() - midnight), (int) (change.until() - midnight));
                String place = span.written() + " on " + LocalDate.ofEpochDay(change.from() / DAY);
                if (keys.step.orElse(HOUR) > span.until() - span.from()
                        || slices.stream().noneMatch(span::covers)) {
                    remarks.warn("the clocks went back, so " + place + " came twice, which its interval is too long to"
                            + " allow for; use a shorter history.step, or leave the day out with skip_dates");
                    return Optional.empty();
                }
                remarks.note("The clocks went back, so " + place + " has the customers of both times that it came.");
                return Optional.of(new PastDay.Repeat(typical.time(span.from()), typical.time(span.until())));
            }
        }
        return Optional.empty();
    }

    private double[] recordTimes(CutDay day) {
        // An hour that came twice has its customers twice as close as they were.
        boolean changed = site.clockChanges().stream()
                .anyMatch(change -> Math.abs(change.from() / DAY - day.date().toEpochDay()) <= 1);
        return day.customers().stream()
                .filter(unused -> !changed)
                .flatMapToDouble(customer -> DoubleStream.generate(() -> typical.time(customer.second()))
                        .limit(Math.min(customer.count(), LARGEST_GROUP)))
                .toArray();
    }

    private ServiceLog.Visit visit(LogEntry customer) {
        VisitTimes times = customer.visit();
        return new ServiceLog.Visit(
                times.arrived() == VisitTimes.UNKNOWN ? Double.NaN : typical.time(times.arrived()),
                typical.time(times.start()),
                typical.time(times.end()),
                times.server() == LogEntry.NONE ? null : log.servers().get(times.server()),
                customer.line());
    }

    /** Each day's slices with no gap, and with its closed time marked. */
    private List<List<Slice>> slices() {
        Map<String, OpeningHours> hours = new HashMap<>();
        recorded.stream()
                .filter(day -> keys.hours.on(day.date()).isEmpty())
                .forEach(day -> hours.merge(profile(day.date()), open.orElse(day.span()), OpeningHours::with));
        List<List<Slice>> whole = recorded.stream()
                .map(day -> cutter.whole(
                        day.slices(),
                        keys.hours
                                .on(day.date())
                                .flatMap(spells -> spells.stream().reduce(OpeningHours::with))
                                .filter(unused -> log.timed())
                                .orElseGet(() -> hours.getOrDefault(profile(day.date()), day.span()))))
                .toList();
        if (!log.timed()) {
            return whole;
        }
        var closed = new ClosedTime(log, recorded, whole, keys, site.clockChanges(), open.isPresent());
        List<List<Slice>> marked =
                IntStream.range(0, whole.size()).mapToObj(closed::of).toList();
        closed.describe(typical.secondsInUnit(true).orElseThrow(), remarks);
        return marked;
    }

    private List<SiteLog.Day> withoutStrays(List<SiteLog.Day> days) {
        Set<LocalDate> strays = Strays.dates(days, !log.ofIntervals());
        strays.removeIf(keys.skipped::contains);
        if (!strays.isEmpty()) {
            remarks.note("Left out the stray rows of " + Remarks.listed(strays)
                    + ", which are far from the other dates or have next to no customers.");
        }
        return days.stream().filter(day -> !strays.contains(day.date())).toList();
    }

    /** One day that opens half an hour early must not move the intervals of all the others. */
    private OpeningHours onUsualGrid(OpeningHours limits) {
        int usual = keys.hours.usualOpening().filter(unused -> open.isPresent()).orElse(limits.from());
        return new OpeningHours(
                limits.from() - Math.floorMod(limits.from() - usual, keys.step.orElse(HOUR)), limits.until());
    }

    private OpeningHours widest() {
        return recorded.stream().map(CutDay::span).reduce(OpeningHours::with).orElseThrow();
    }

    private String profile(LocalDate date) {
        return byWeekday ? date.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) : ALL;
    }

    private long weekdays() {
        return recorded.stream()
                .map(day -> day.date().getDayOfWeek())
                .distinct()
                .count();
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
                intervals.add(intervals.remove(intervals.size() - 1).followedBy(next));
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
            borrowed += slices.stream()
                    .filter(own -> !own.isStaffed() && !own.isClosed())
                    .count();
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

    private void describe(OpeningHours widest, long customers) {
        String length = cutter.step()
                .map(step ->
                        " of " + (step % 60 == 0 ? Remarks.count(step / 60, "minute") : Remarks.count(step, "second")))
                .orElse(" as the table has them");
        remarks.note(Remarks.count(customers, "customer") + " " + log.counted() + " on "
                + Remarks.count(recorded.size(), "day") + ", from "
                + recorded.get(0).date() + " to "
                + recorded.get(recorded.size() - 1).date()
                + "."
                + (log.timed()
                        ? " Open " + widest
                                + (open.isEmpty()
                                        ? " at most, to judge by the records"
                                        : keys.hours.varies() ? " at most" : "")
                                + ", in intervals" + length + "."
                        : ""));
        if (!typical.keepsRates() && weekdays() > 1) {
            remarks.note(
                    byWeekday
                            ? "Each weekday has its own demand."
                            : "All days share one profile of demand"
                                    + (keys.byWeekday.isPresent() || !log.has(Log.Trait.CALENDAR)
                                            ? "."
                                            : ", since there are few of each weekday."));
        }
        if (borrowed > 0) {
            remarks.note(Remarks.count(borrowed, "interval")
                    + " had no servers, and took those of a neighbour or of the scenario.");
        }
        if (cutter.outside() > customers / 4) {
            remarks.warn(Remarks.count(cutter.outside(), "customer") + " came outside the opening hours, against "
                    + customers + " within them; check history.open, and the clock that the records use");
        }
        cutter.describe(remarks);
    }
}
