package org.balkline.scenario.history;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.balkline.BalkingQueue;
import org.balkline.Counted;
import org.balkline.History;
import org.balkline.HistoryFit;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.model.YamlText;
import org.balkline.scenario.periods.DemandTable;
import org.balkline.scenario.periods.Schedule;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.periods.TableFinder;
import org.balkline.scenario.records.Log;
import org.balkline.scenario.records.LogReader;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.balkline.scenario.yaml.Overrides;

/** The days of every site of a scenario's history, read and checked, and the way to fit one site. Immutable. */
public final class SiteHistories {
    /** Stated rates are questioned when the counts are off by more than this share, and more than chance explains. */
    private static final double MISMATCH = 0.1;

    private final InputValue root;
    private final Counted counted;
    private final boolean timed;
    private final TypicalDay typical;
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
        var keys = new HistoryKeys(history, unit);
        var rules = new JoinRules();
        Schedule schedule = DemandTable.read(tables, root, Optional.empty())
                .map(table -> table.typicalDay(root, rules))
                .orElseGet(() -> new Schedule(Shift.inline(root, rules), null, List.of()));
        Log log = LogReader.read(records(root, tables), history, unit, remarks);
        schedule.notes().forEach(remarks::note);
        counted = log.counted();
        timed = log.timed();
        typical = new TypicalDay(root, schedule, rules, keys, log);
        log.sites().forEach((name, site) -> sites.put(name, SiteDays.of(log, site, keys, typical, remarks.at(name))));
        sites.values().removeIf(List::isEmpty);
        if (sites.isEmpty()) {
            throw log.source()
                    .bad("has no customer"
                            + typical.hours()
                                    .filter(unused -> timed)
                                    .map(hours -> " " + hours)
                                    .orElse("") + " on any day");
        }
        // A fault in the model is the scenario's, and is better found before any site is fitted.
        queue(sites.values().iterator().next().get(0).shifts());
        describe(log, keys, overrides, remarks);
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
                    .bad("has " + sites.size() + " sites, but a fitted scenario is of one; keep one with where, as in"
                            + " --set 'history.where={site: " + sites().get(0) + "}'");
        }
        return sites().get(0);
    }

    public List<PastDay> days(String site) {
        return Objects.requireNonNull(sites.get(site));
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

    /** Fits one site. What the library refuses is a {@link BadInput}. */
    public HistoryFit fit(String site, Solver solver, boolean withSensitivity, Remarks remarks) {
        UnaryOperator<PastDay> shaped = !timed && typical.isShapedByCounts() ? byDemand(solver, remarks) : day -> day;
        try {
            History.Builder builder = History.builder().clock(this::clock);
            root.get("demand_cv").map(InputValue::nonNegative).ifPresent(builder::demandCv);
            // With one interval a day, its level and the day's could not be told apart.
            (timed ? root.get("interval_cv").map(InputValue::nonNegative) : Optional.of(0.0))
                    .ifPresent(builder::intervalCv);
            if (typical.keepsRates()) {
                builder.keepRates();
            }
            for (PastDay day : days(site)) {
                builder.day(
                        day.date().toString(),
                        day.profile(),
                        day.opensAt(),
                        queue(shaped.apply(day).shifts()),
                        Observation.byInterval(counted, day.intervals()));
            }
            History history = builder.build();
            HistoryFit fit = withSensitivity ? history.fit(solver) : history.fitWithoutSensitivity(solver);
            fit.warnings().forEach(remarks::warn);
            questionStatedRates(fit, remarks);
            return fit;
        } catch (InvalidInputException e) {
            throw typical.model().explain(e, List.of());
        }
    }

    /** The scenario of a site's mean day under a fit. */
    public String yaml(String site, HistoryFit fit, Optional<String> profile) {
        return new MeanDay(days(site), fit, profile).yaml(root, typical.model(), this);
    }

    private BalkingQueue queue(List<Shift> shifts) {
        try {
            return typical.model().builder(shifts).build();
        } catch (InvalidInputException e) {
            throw typical.model().explain(e, shifts);
        }
    }

    /** Replaces the shape of the typical day's counts by that of the demand behind them, which peaks higher. */
    private UnaryOperator<PastDay> byDemand(Solver solver, Remarks remarks) {
        List<Shift> periods = typical.shifts();
        try {
            BalkingQueue demand = solver.withProgress(fraction -> {})
                    .fit(
                            queue(periods).withLevelCvs(0, 0),
                            periods.stream()
                                    .mapToDouble(shift -> Objects.requireNonNull(shift.joined()))
                                    .toArray())
                    .queue();
            return day -> typical.withRates(day, demand);
        } catch (InvalidInputException | BadInput | SolveException e) {
            remarks.warn("the demand is given the shape of the typical day's counts, which understates its peaks,"
                    + " because no rates explain those counts: " + e.getMessage());
            return day -> day;
        }
    }

    private void questionStatedRates(HistoryFit fit, Remarks remarks) {
        List<HistoryFit.Day> days = fit.days().stream()
                .filter(day -> day.logProbability().isPresent())
                .toList();
        double count = days.stream().mapToLong(HistoryFit.Day::count).sum();
        double expected =
                days.stream().mapToDouble(HistoryFit.Day::expectedCount).sum();
        if (typical.keepsRates() && Math.abs(count - expected) > MISMATCH * expected + 3 * Math.sqrt(expected)) {
            remarks.warn("the scenario's arrival rates lead to about " + Math.round(expected) + " " + counted
                    + ", but the records have " + Math.round(count)
                    + "; add rates: fitted to the history, so that they give only the shape of a day");
        }
    }

    private void describe(Log log, HistoryKeys keys, Overrides overrides, Remarks remarks) {
        String assumed = new YamlText()
                .numbers(root, "servers")
                .model(typical.model())
                .toString()
                .strip();
        if (!assumed.isEmpty()) {
            remarks.note("Assumed: " + assumed.replace("\n", "; ") + ".");
        }
        if (typical.keepsRates()) {
            remarks.note("The scenario's arrival rates are kept, on every day of the week.");
        } else if (!timed && typical.isEven()) {
            remarks.warn("demand is taken as even through the day, which understates the losses at its peaks; give a"
                    + " typical day's periods, each with the mean number who joined");
        }
        if (!log.hasServers()
                && typical.shifts().stream().noneMatch(shift -> shift.servers() != null)
                && !typical.states("servers")) {
            remarks.note("There is one server, since neither the scenario nor the records give servers.");
        }
        if (!typical.states("join_probability")
                && !typical.states("patience")
                && typical.shifts().stream().allMatch(shift -> shift.rule() == null && shift.patience() == null)) {
            remarks.warn("nobody can be lost, since the scenario has neither join_probability nor patience");
        }
        for (String key : List.of("servers", "service.mean")) {
            if ((key.equals("servers") ? log.hasServers() : log.hasServiceMeans())
                    && root.find(key).isPresent()) {
                String problem = "holds only on days for which the records have no " + key.replace('.', '_');
                if (overrides.sets(key)) {
                    remarks.warn(key + " " + problem + "; add --set history.columns." + key.replace('.', '_')
                            + "= to skip that column");
                } else {
                    remarks.note("The top-level " + key + " " + problem + ".");
                }
            }
        }
        if (!timed && (keys.step.isPresent() || typical.states("interval_cv"))) {
            remarks.note((keys.step.isPresent() ? "step" : "interval_cv")
                    + " has no effect, because the records have no time of day.");
        }
    }
}
