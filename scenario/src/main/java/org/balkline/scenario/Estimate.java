package org.balkline.scenario;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.Counted;
import org.balkline.HistoryFit;
import org.balkline.Solver;
import org.balkline.Warning;
import org.balkline.scenario.estimate.SpokenTime;
import org.balkline.scenario.estimate.Sums;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.Keys;

/** The customers lost on the days of a {@link HistoryScenario}, and the fit behind that number. Immutable. */
public final class Estimate {
    /** What a row of results stands for. */
    public enum By {
        /** A day at a site. */
        DAY,
        /** An interval of such a day. */
        PERIOD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * The days of one week or month, at all sites.
     *
     * @param from the first of them
     * @param to the last of them
     * @param days the number of dates that have records
     * @param count the customers counted on them
     * @param lost those lost, unless the records bound that nowhere
     */
    public record Span(LocalDate from, LocalDate to, int days, long count, Optional<HistoryFit.Loss> lost) {}

    private final HistoryScenario scenario;
    private final SiteHistories history;
    private final Map<String, HistoryFit> fits = new LinkedHashMap<>();
    /** Why each site that has no fit was refused. */
    private final Map<String, String> refusals = new HashMap<>();

    private final List<String> notes;
    private final List<Warning> warnings;

    Estimate(HistoryScenario scenario, Solver solver, boolean withSensitivity) {
        this.scenario = scenario;
        history = scenario.history;
        var remarks = new Remarks();
        scenario.notes().forEach(remarks::note);
        List<String> sites = history.sites();
        for (String site : sites) {
            int done = fits.size() + refusals.size();
            Solver own = solver.withProgress(part -> solver.progress().accept((done + part) / sites.size()));
            try {
                fits.put(site, scenario.method.fit(site, own, withSensitivity, remarks.at(site)));
            } catch (BadInput e) {
                if (refusals.size() == sites.size() - 1) {
                    throw e;
                }
                refusals.put(site, String.valueOf(e.getMessage()));
                remarks.at(site).warn("the site could not be fitted, and the total leaves it out: " + e.getMessage());
            }
        }
        notes = remarks.notes();
        List<Warning> ofFits = remarks.typedWarnings();
        warnings = Stream.concat(scenario.warnings.stream().filter(read -> !isRepeated(read, ofFits)), ofFits.stream())
                .toList();
    }

    /** The reader and a fit to times both look for these, and the fit says what it did about them. */
    private static boolean isRepeated(Warning read, List<Warning> ofFits) {
        return (read.kind() == Warning.Kind.OUTAGE || read.kind() == Warning.Kind.CONTRADICTORY_RECORDS)
                && ofFits.stream().anyMatch(warning -> warning.kind() == read.kind());
    }

    /** The rows, by site and date. The summary has the total, its sensitivity, each site's fit and the notes. */
    public ResultTable table(By by) {
        return new EstimateTable(this, history, refusals).by(by);
    }

    /** What the records count. */
    public Counted counted() {
        return history.counted();
    }

    /** The fit of each site that has one, in order. Records with no site have one, whose name is empty. */
    public Map<String, HistoryFit> fits() {
        return Collections.unmodifiableMap(fits);
    }

    /** The number lost on all days at all sites, unless the counts bound the demand nowhere. It may be a lower bound. */
    public Optional<HistoryFit.Loss> total() {
        return overSites(history.sites().stream()
                .map(site -> Optional.ofNullable(fits.get(site)).flatMap(HistoryFit::total))
                .toList());
    }

    /** The loss in each week that has records. A week starts on Monday. */
    public List<Span> weeks() {
        return spans(date -> date.with(DayOfWeek.MONDAY));
    }

    /** The loss in each month that has records. */
    public List<Span> months() {
        return spans(date -> date.withDayOfMonth(1));
    }

    /** The method that ran: {@code counts} or {@code times}. */
    public String method() {
        return scenario.method.name();
    }

    /** The scenario's {@code money}. */
    public Optional<Money> money() {
        return scenario.money;
    }

    /** The keys of the inputs that the scenario gives a range for, under {@code uncertain}. */
    public List<String> uncertain() {
        return scenario.root.get("uncertain").stream()
                .flatMap(ranges -> Keys.UNCERTAIN.stream()
                        .filter(key ->
                                ranges.get(key).or(() -> ranges.find(key)).isPresent()))
                .toList();
    }

    /** Whether the total covers every interval of every day at every site. */
    public boolean complete() {
        return refusals.isEmpty() && fits.values().stream().allMatch(HistoryFit::complete);
    }

    /** The total under other assumptions, which is empty if it was not asked for. */
    public List<HistoryFit.Variation> sensitivity() {
        return Sums.sensitivity(fits);
    }

    /** Sentences on how the records were read, and on what was left out. */
    public List<String> notes() {
        return notes;
    }

    /** Reasons to doubt the result as a whole. Those about one day are in its row. */
    public List<String> warnings() {
        return Warning.texts(warnings);
    }

    /** The same warnings, with their kinds and places. */
    public List<Warning> typedWarnings() {
        return warnings;
    }

    /** A time of a fit as the time of day, such as "07:30", or as a number where the days have no clock. */
    public String clockTime(double time) {
        return history.clock(time);
    }

    /** A length of time in the scenario's unit as people say it, such as "40 s" or "2.5 min". */
    public String duration(double time) {
        return SpokenTime.spoken(time, scenario.root.get("time_unit").map(Unit::read));
    }

    /** The seconds in the scenario's unit of time, if the days have a clock. */
    public Optional<Integer> secondsInUnit() {
        return history.secondsInUnit();
    }

    /** The fitted scenario of the mean day, which {@link Scenario} reads. There must be only one site. */
    public String yaml() {
        return yaml(Optional.empty());
    }

    /** As {@link #yaml()}, for the days of one of the {@link HistoryScenario#profiles}. */
    public String yaml(String profile) {
        return yaml(Optional.of(profile));
    }

    private String yaml(Optional<String> profile) {
        String site = history.onlySite();
        return scenario.method.yaml(site, Objects.requireNonNull(fits.get(site)), profile);
    }

    private Optional<HistoryFit.Loss> overSites(List<Optional<HistoryFit.Loss>> sites) {
        return Sums.overSites(sites, !uncertain().isEmpty());
    }

    /** Groups the days by a date that those of one span share. */
    private List<Span> spans(UnaryOperator<LocalDate> start) {
        SortedMap<LocalDate, List<HistoryFit.Day>> days = new TreeMap<>();
        Map<LocalDate, List<Optional<HistoryFit.Loss>>> losses = new HashMap<>();
        for (HistoryFit fit : fits.values()) {
            var sums = new Sums(fit);
            fit.days().stream()
                    .collect(Collectors.groupingBy(day -> start.apply(LocalDate.parse(day.label()))))
                    .forEach((span, own) -> {
                        days.computeIfAbsent(span, unused -> new ArrayList<>()).addAll(own);
                        losses.computeIfAbsent(span, unused -> new ArrayList<>())
                                .add(sums.overDays(own));
                    });
        }
        refusals.keySet().stream()
                .flatMap(site -> history.days(site).stream())
                .map(day -> start.apply(day.date()))
                .forEach(span -> losses.computeIfAbsent(span, unused -> new ArrayList<>())
                        .add(Optional.empty()));
        List<Span> spans = new ArrayList<>();
        days.forEach((span, own) -> {
            var dates = new TreeSet<>(
                    own.stream().map(day -> LocalDate.parse(day.label())).toList());
            long count = own.stream().mapToLong(HistoryFit.Day::count).sum();
            spans.add(new Span(
                    dates.first(),
                    dates.last(),
                    dates.size(),
                    count,
                    overSites(Objects.requireNonNull(losses.get(span)))));
        });
        return List.copyOf(spans);
    }
}
