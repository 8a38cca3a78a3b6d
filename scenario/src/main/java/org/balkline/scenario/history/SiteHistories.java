package org.balkline.scenario.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.balkline.Counted;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.periods.DemandTable;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.periods.TableFinder;
import org.balkline.scenario.periods.WrittenPeriods;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.records.LogReader;
import org.balkline.scenario.records.SiteLog;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.Overrides;

/** The days of every site of a scenario's history, read and checked. Immutable. */
public final class SiteHistories {
    private final InputValue root;
    private final Counted counted;
    private final boolean timed;
    private final boolean hasServers;
    private final boolean hasServiceMeans;
    private final Caller caller;
    private final TypicalDay typical;
    private final HistoryKeys keys;
    private final List<String> notesOnDays;
    /** The records, if they have each customer's moments. Otherwise the days hold all that they say. */
    private final Optional<Log> visits;
    /** The first date that is not part of this history. */
    private final LocalDate end;

    private final Map<String, List<PastDay>> sites = new LinkedHashMap<>();

    /** Reads the records. */
    public SiteHistories(InputValue root, TableFinder tables, Overrides overrides, Remarks remarks) {
        this.root = root;
        for (String key : Keys.CONDITIONS) {
            root.get(key).ifPresent(field -> {
                throw field.bad("is the count of one day, and cannot stand beside a history"
                        + (key.equals("counts") ? "; did you mean history: {counts: ...}?" : ""));
            });
        }
        Optional<Unit> unit = root.get("time_unit").map(Unit::read);
        InputValue history = history(root);
        keys = new HistoryKeys(history, unit);
        var rules = new JoinRules();
        WrittenPeriods schedule = DemandTable.read(tables, root, Optional.empty())
                .map(table -> table.typicalDay(root, rules))
                .orElseGet(() -> new WrittenPeriods(Shift.inline(root, rules), null, List.of()));
        Log log = LogReader.read(records(root, tables), history, unit, remarks);
        schedule.notes().forEach(remarks::note);
        counted = log.counted();
        timed = log.timed();
        hasServers = log.hasServers();
        hasServiceMeans = log.hasServiceMeans();
        caller = overrides.caller();
        visits = Optional.of(log).filter(read -> read.has(Log.Trait.SERVICE_TIMES));
        end = LocalDate.MAX;
        typical = new TypicalDay(root, schedule, rules, keys, log);
        var onDays = new Remarks();
        log.sites()
                .forEach((name, site) ->
                        sites.put(name, new SiteDays(log, site, keys, typical, false, onDays.at(name)).counted()));
        remarks.addAll(onDays);
        notesOnDays = onDays.notes();
        sites.values().removeIf(List::isEmpty);
        if (sites.isEmpty()) {
            throw log.source()
                    .bad("has no customer"
                            + typical.hours()
                                    .filter(unused -> timed)
                                    .map(hours -> " " + hours)
                                    .orElse("") + " on any day");
        }
        if (!timed && (keys.step.isPresent() || typical.states("interval_cv"))) {
            remarks.note((keys.step.isPresent() ? "step" : "interval_cv")
                    + " has no effect, because the records have no time of day.");
        }
    }

    private SiteHistories(SiteHistories all, LocalDate end) {
        this.end = end;
        root = all.root;
        counted = all.counted;
        timed = all.timed;
        hasServers = all.hasServers;
        hasServiceMeans = all.hasServiceMeans;
        caller = all.caller;
        typical = all.typical;
        keys = all.keys;
        notesOnDays = all.notesOnDays;
        visits = all.visits;
        all.sites.forEach((site, days) -> sites.put(
                site, days.stream().filter(day -> day.date().isBefore(end)).toList()));
        sites.values().removeIf(List::isEmpty);
        if (sites.isEmpty()) {
            throw history(root).bad("has no day before " + end);
        }
    }

    /** The same history with only the days before a date, and only the sites that have any. */
    public SiteHistories before(LocalDate date) {
        return new SiteHistories(this, date.isBefore(end) ? date : end);
    }

    /** The value of {@code history}, which is a file's name or has only known keys. */
    public static InputValue history(InputValue root) {
        InputValue history = root.get("history")
                .orElseThrow(() ->
                        root.origin().bad("history", "is missing; name the records, as in history: {file: till.csv}"));
        return history.isMapping() ? history.withKeys(Keys.HISTORY, "{file: till.csv}") : history;
    }

    public static TableSource records(InputValue root, TableFinder tables) {
        return tables.find(history(root), "a file's name, or keys such as {file: till.csv}");
    }

    public Counted counted() {
        return counted;
    }

    /** In order. Records with no site have one, whose name is empty. */
    public List<String> sites() {
        return List.copyOf(sites.keySet());
    }

    /** The site that a fitted scenario describes. */
    public String onlySite() {
        if (sites.size() > 1) {
            throw history(root)
                    .bad("has " + sites.size() + " sites, but a fitted scenario is of one; keep one with where, as in "
                            + caller.settings(Map.of("history.where", "{site: " + sites().get(0) + "}")));
        }
        return sites().get(0);
    }

    public List<PastDay> days(String site) {
        return Objects.requireNonNull(sites.get(site));
    }

    /** Whether the records show when each customer's service started and ended. */
    public boolean hasTimes() {
        return visits.isPresent();
    }

    /** Whether they also show when each arrived. */
    public boolean hasArrivals() {
        return visits.filter(log -> log.has(Log.Trait.ARRIVALS)).isPresent();
    }

    /** Whether they also show who served. */
    public boolean hasServerIds() {
        return visits.filter(log -> !log.servers().isEmpty()).isPresent();
    }

    /**
     * A site's days as the moments of each customer, if the records {@link #hasTimes have those}. A customer belongs to the
     * day and the hours of their arrival here, so the dates and intervals may differ a little from those of {@link #days}.
     *
     * @param remarks hears what matters only to a reader of those moments
     */
    public List<ServedDay> servedDays(String site, Remarks remarks) {
        Log log = visits.orElseThrow();
        remarks.addAll(log.onVisits());
        SiteLog own = Objects.requireNonNull(log.sites().get(site)).byArrival();
        // The days were described when they were cut as counts.
        return new SiteDays(log, own, keys, typical, true, new Remarks())
                .served(remarks).stream()
                        .filter(day -> day.date().isBefore(end))
                        .toList();
    }

    /** Some notes, with those on the {@link #days} replaced by notes on the {@link #servedDays}. */
    public List<String> onServedDays(List<String> notes) {
        Log log = visits.orElseThrow();
        var own = new Remarks();
        log.sites()
                .forEach((name, site) ->
                        new SiteDays(log, site.byArrival(), keys, typical, true, own.at(name)).served(new Remarks()));
        log.onVisits().notes().forEach(own::note);
        List<String> all = new ArrayList<>(notes);
        int place = Collections.indexOfSubList(all, notesOnDays);
        all.subList(place, place + notesOnDays.size()).clear();
        all.addAll(place, own.notes());
        return List.copyOf(all);
    }

    /** A time on the clock, given in the scenario's unit, as a time of day. Where there is no clock it stays a number. */
    public String clock(double time) {
        return secondsInUnit()
                .map(seconds -> Stamp.clock(Math.round(time * seconds)))
                .orElse(Numbers.significant(time, 10));
    }

    /** The seconds in the scenario's unit of time, if the days have a clock. */
    public Optional<Integer> secondsInUnit() {
        return typical.secondsInUnit(timed);
    }

    /** What the scenario says about every day. */
    public TypicalDay typical() {
        return typical;
    }

    /** Whether the records have times of day. */
    public boolean timed() {
        return timed;
    }

    /** Whether the records give the number of servers. */
    public boolean hasServers() {
        return hasServers;
    }

    /** Whether the records give the mean time of service. */
    public boolean hasServiceMeans() {
        return hasServiceMeans;
    }
}
