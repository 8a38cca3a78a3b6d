package org.balkline.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.balkline.HistoryFit;
import org.balkline.Solver;
import org.balkline.Warning;
import org.balkline.plan.forecast.Forecast;
import org.balkline.plan.forecast.HistoryForecast;
import org.balkline.plan.forecast.StatedForecast;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.PlanSettings;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;

/**
 * A forecast from a date on, with what was said as its scenario was read and fitted.
 *
 * @param lowerBound whether the demand at some times is only the least that the records allow
 * @param hasStaff whether the forecast's days have the staff that the site has had
 */
record Outlook(
        Forecast forecast,
        LocalDate from,
        boolean hasStaff,
        boolean lowerBound,
        List<String> notes,
        List<String> warnings) {
    /** Fits the days before a date, which by default is the one after the last. */
    static Outlook fitted(HistoryScenario whole, PlanSettings settings, Optional<LocalDate> from, Solver solver) {
        List<LocalDate> dates = whole.dates();
        LocalDate last = dates.get(dates.size() - 1);
        LocalDate first = from.orElse(last.plusDays(1));
        if (!first.isAfter(dates.get(0))) {
            throw new BadInput(
                    "from: a forecast needs records before " + first + ", but the history starts on " + dates.get(0),
                    "from");
        }
        HistoryScenario earlier = first.isAfter(last) ? whole : whole.before(first);
        Estimate estimate = earlier.estimateWithoutSensitivity(solver);
        List<String> notes = new ArrayList<>(estimate.notes());
        if (!first.isAfter(last)) {
            notes.add("The records from " + first + " on are left out, as the plan could not have known them.");
        }
        HistoryFit fit = estimate.fits().values().iterator().next();
        boolean lowerBound =
                fit.rates().stream().anyMatch(rate -> rate.arrivalRate().isEmpty());
        // The forecast makes its own estimate of both cv's, which allows for few days.
        List<Warning> warnings = estimate.typedWarnings().stream()
                .filter(warning -> warning.kind() != Warning.Kind.FEW_DAYS)
                .toList();
        return new Outlook(new HistoryForecast(fit, settings), first, true, lowerBound, notes, Warning.texts(warnings));
    }

    /** The scenario's one day, on every date. */
    static Outlook stated(ScenarioSource source, PlanSettings settings, Optional<LocalDate> from) {
        LocalDate first = from.orElseThrow(() ->
                new BadInput("from: is missing; a scenario with no history needs the date of the first day", "from"));
        Scenario scenario = Scenario.read(source);
        // One server is only the default.
        boolean hasStaff = IntStream.range(0, scenario.queue().periodCount())
                .anyMatch(period -> scenario.queue().servers(period) > 1);
        List<String> warnings = hasStaff || scenario.isLowerBound() ? scenario.warnings() : List.of();
        return new Outlook(
                new StatedForecast(scenario, settings),
                first,
                hasStaff,
                scenario.isLowerBound(),
                scenario.notes(),
                warnings);
    }
}
