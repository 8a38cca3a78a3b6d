package org.balkline.scenario.estimate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.History;
import org.balkline.HistoryFit;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.Warning;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.history.TypicalDay;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.model.ModelValues;
import org.balkline.scenario.model.YamlText;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.rule.JoinRules;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Overrides;

/** Fits the demand to the counts of each interval, under the staff, service and customers that are stated. Immutable. */
final class CountsMethod implements FitMethod {
    /** Stated rates are questioned when the counts are off by more than this share, and more than chance explains. */
    private static final double MISMATCH = 0.1;

    private final InputValue root;
    private final SiteHistories records;
    private final TypicalDay typical;
    private final Doubts doubts;
    private final Caller caller;
    private final ModelValues model;

    /** Checks the model, and says what it assumes. */
    CountsMethod(InputValue root, SiteHistories records, Doubts doubts, Overrides overrides, Remarks remarks) {
        this.root = root;
        this.records = records;
        this.doubts = doubts;
        caller = overrides.caller();
        typical = records.typical();
        model = ModelValues.read(root, new JoinRules(), records.hasServiceMeans() || typical.states("service.mean"));
        // A fault in the model is the scenario's, and is better found before any site is fitted.
        queue(records.days(records.sites().get(0)).get(0).shifts());
        describe(overrides, remarks);
    }

    @Override
    public String name() {
        return Methods.COUNTS;
    }

    @Override
    public String yaml(String site, HistoryFit fit, Optional<String> profile) {
        List<List<Shift>> periods =
                records.days(site).stream().map(PastDay::shifts).toList();
        return new MeanDay(records, fit, periods, profile).yaml(root, model);
    }

    @Override
    public HistoryFit fit(String site, Solver solver, boolean withSensitivity, Remarks remarks) {
        UnaryOperator<PastDay> shaped =
                !records.timed() && typical.isShapedByCounts() ? byDemand(solver, remarks) : day -> day;
        try {
            History.Builder builder = History.builder().clock(records::clock);
            root.get("demand_cv").map(InputValue::nonNegative).ifPresent(builder::demandCv);
            // With one interval a day, its level and the day's could not be told apart.
            (records.timed() ? root.get("interval_cv").map(InputValue::nonNegative) : Optional.of(0.0))
                    .ifPresent(builder::intervalCv);
            if (typical.keepsRates()) {
                builder.keepRates();
            }
            doubts.ranges().forEach(range -> builder.uncertain(range.key(), range.low(), range.high()));
            doubts.knownLost(site).forEach((date, lost) -> builder.knownLost(date.toString(), lost));
            for (PastDay day : records.days(site)) {
                String label = day.date().toString();
                builder.day(
                                label,
                                day.profile(),
                                day.opensAt(),
                                queue(shaped.apply(day)),
                                Observation.byInterval(records.counted(), day.intervals()))
                        .recordTimes(label, day.recordTimes());
                day.repeated().ifPresent(span -> builder.repeated(label, span.from(), span.until()));
            }
            History history = builder.build();
            HistoryFit fit = withSensitivity ? history.fit(solver) : history.fitWithoutSensitivity(solver);
            fit.typedWarnings().stream().map(this::withKeys).forEach(remarks::warn);
            questionStatedRates(fit, remarks);
            return fit;
        } catch (InvalidInputException e) {
            throw model.explain(e, List.of());
        }
    }

    /** The library cannot say how a scenario states a way to be lost. */
    private Warning withKeys(Warning warning) {
        if (warning.kind() != Warning.Kind.NOBODY_LOST
                || root.get("join_probability").isPresent()
                || root.get("patience").isPresent()) {
            return warning;
        }
        var missing = MissingKeys.ofPatience(root);
        return new Warning(
                warning.kind(),
                "nobody can be lost, since everyone joins and nobody gives up. " + missing.advice(caller));
    }

    /** Two hours in one of the clock are the same queue, with everything twice as fast. */
    private BalkingQueue queue(PastDay day) {
        BalkingQueue usual = queue(day.shifts());
        return day.repeated()
                .map(span -> queue(IntStream.range(0, day.shifts().size())
                        .mapToObj(period -> {
                            Shift shift = day.shifts().get(period);
                            double middle = day.opensAt()
                                    + (shift.until() + (period == 0 ? 0 : usual.periodEnd(period - 1))) / 2;
                            return middle < span.from() || middle > span.until()
                                    ? shift
                                    : shift.paced(
                                            usual.service(period).orElseThrow().mean() / 2, usual.patience(period) / 2);
                        })
                        .toList()))
                .orElse(usual);
    }

    private BalkingQueue queue(List<Shift> shifts) {
        try {
            return model.builder(shifts).build();
        } catch (InvalidInputException e) {
            throw model.explain(e, shifts);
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
            remarks.warn(new Warning(
                    Warning.Kind.SIMPLIFIED_MODEL,
                    "the demand is given the shape of the typical day's counts, which understates its peaks,"
                            + " because no rates explain those counts: " + e.getMessage()));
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
            remarks.warn(new Warning(
                    Warning.Kind.MODEL_MISFIT,
                    "the scenario's arrival rates lead to about " + Math.round(expected) + " " + records.counted()
                            + ", but the records have " + Math.round(count)
                            + "; add rates: fitted to the history, so that they give only the shape of a day"));
        }
    }

    private void describe(Overrides overrides, Remarks remarks) {
        String assumed = YamlText.stated(root, model);
        if (!assumed.isEmpty()) {
            remarks.note("Assumed: " + assumed + ".");
        }
        if (typical.keepsRates()) {
            remarks.note("The scenario's arrival rates are kept, on every day of the week.");
        } else if (!records.timed() && typical.isEven()) {
            remarks.warn(new Warning(
                    Warning.Kind.SIMPLIFIED_MODEL,
                    "demand is taken as even through the day, which understates the losses at its peaks; give a"
                            + " typical day's periods, each with the mean number who joined"));
        }
        if (!records.hasServers()
                && typical.shifts().stream().noneMatch(shift -> shift.servers() != null)
                && root.get("servers").isEmpty()) {
            remarks.note("There is one server, since neither the scenario nor the records give servers.");
        }
        for (String key : List.of("servers", "service.mean")) {
            if ((key.equals("servers") ? records.hasServers() : records.hasServiceMeans())
                    && root.find(key).isPresent()) {
                String problem = "holds only on days for which the records have no " + key.replace('.', '_');
                if (overrides.sets(key)) {
                    remarks.warn(key + " " + problem + "; add "
                            + overrides.caller().settings(Map.of("history.columns." + key.replace('.', '_'), ""))
                            + " to skip that column");
                } else {
                    remarks.note("The top-level " + key + " " + problem + ".");
                }
            }
        }
    }
}
