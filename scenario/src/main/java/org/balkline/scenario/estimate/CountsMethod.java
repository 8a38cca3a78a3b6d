package org.balkline.scenario.estimate;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.balkline.BalkingQueue;
import org.balkline.History;
import org.balkline.HistoryFit;
import org.balkline.InvalidInputException;
import org.balkline.Observation;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.history.TypicalDay;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.model.YamlText;
import org.balkline.scenario.periods.Shift;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Overrides;

/** Fits the demand to the counts of each interval, under the staff, service and customers that are stated. Immutable. */
public final class CountsMethod {
    /** Stated rates are questioned when the counts are off by more than this share, and more than chance explains. */
    private static final double MISMATCH = 0.1;

    private final InputValue root;
    private final SiteHistories records;
    private final TypicalDay typical;

    /** Checks the model, and says what it assumes. */
    public CountsMethod(InputValue root, SiteHistories records, Overrides overrides, Remarks remarks) {
        this.root = root;
        this.records = records;
        typical = records.typical();
        // A fault in the model is the scenario's, and is better found before any site is fitted.
        queue(records.days(records.sites().get(0)).get(0).shifts());
        describe(overrides, remarks);
    }

    /** Fits one site. What the library refuses is a {@link BadInput}. */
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
            for (PastDay day : records.days(site)) {
                builder.day(
                        day.date().toString(),
                        day.profile(),
                        day.opensAt(),
                        queue(shaped.apply(day).shifts()),
                        Observation.byInterval(records.counted(), day.intervals()));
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
            remarks.warn("the scenario's arrival rates lead to about " + Math.round(expected) + " " + records.counted()
                    + ", but the records have " + Math.round(count)
                    + "; add rates: fitted to the history, so that they give only the shape of a day");
        }
    }

    private void describe(Overrides overrides, Remarks remarks) {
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
        } else if (!records.timed() && typical.isEven()) {
            remarks.warn("demand is taken as even through the day, which understates the losses at its peaks; give a"
                    + " typical day's periods, each with the mean number who joined");
        }
        if (!records.hasServers()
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
