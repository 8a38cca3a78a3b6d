package org.balkline.plan;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.balkline.Solver;
import org.balkline.plan.Rows.Row;
import org.balkline.plan.forecast.CountRange;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.forecast.FitReading;
import org.balkline.plan.forecast.PastDemand;
import org.balkline.plan.shifts.ModelledDay;
import org.balkline.plan.shifts.Rota;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.Money;
import org.balkline.scenario.PlanSettings;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Remarks;

/**
 * Plans each of a history's last weeks from the days before it, and scores that against what happened. Each week has a
 * fit of its own. What happened comes from one more fit, to the whole history, since those lost left no record.
 */
final class Backtest {
    /** The plain forecast to beat is the mean of this many of the same weekday. */
    private static final int BASELINE_DAYS = 4;

    private static final int FEWEST_EARLIER_WEEKS = 2;

    /**
     * One day, as it was foretold and as it was.
     *
     * @param planned what the plan would have given on the demand that came
     * @param usual what that day's own staff gave, by the same model
     */
    private record Score(double arrived, CountRange forecast, double baseline, Takings planned, Takings usual) {}

    private final HistoryScenario history;
    private final PlanSettings settings;
    private final Optional<DayPlanner> planner;
    private final List<LocalDate> unscored = new ArrayList<>();

    Backtest(HistoryScenario history, PlanSettings settings, Optional<DayPlanner> planner) {
        this.history = history;
        this.settings = settings;
        this.planner = planner;
    }

    ResultTable run(int weeks, Solver solver) {
        List<LocalDate> dates = history.dates();
        LocalDate end = dates.get(dates.size() - 1).plusDays(1);
        long most = (ChronoUnit.DAYS.between(dates.get(0), end) + 6) / 7 - FEWEST_EARLIER_WEEKS;
        if (weeks > most) {
            throw new BadInput(
                    "backtest: the history, from " + dates.get(0) + " to " + end.minusDays(1) + ", is too short for "
                            + Remarks.count(weeks, "week") + ": each needs " + FEWEST_EARLIER_WEEKS
                            + " weeks before it, which leaves " + Math.max(most, 0),
                    "backtest");
        }
        Estimate estimate = history.estimateWithoutSensitivity(Stage.of(solver, 0, 1.0 / (weeks + 1)));
        List<PastDemand> happened =
                FitReading.of(estimate.fits().values().iterator().next(), settings.secondsInUnit());
        List<Score> all = new ArrayList<>();
        List<Row> rows = new ArrayList<>();
        for (int week = 1; week <= weeks; week++) {
            LocalDate from = end.minusWeeks(weeks + 1 - week);
            List<Score> scores =
                    week(from, happened, Stage.of(solver, week / (weeks + 1.0), (week + 1.0) / (weeks + 1)));
            all.addAll(scores);
            rows.add(new Row().text("week", from.toString()).with(cells(scores)));
        }
        solver.progress().accept(1);
        List<String> notes = new ArrayList<>(estimate.notes());
        if (!unscored.isEmpty()) {
            notes.add(
                    "Not scored, because they are not whole, were expected to be closed, or had too few of their weekday before them: "
                            + Remarks.listed(unscored) + ".");
        }
        Map<String, Object> summary = cells(all).values();
        summary.put("notes", notes);
        return Rows.table(rows.get(0), rows, summary, estimate.warnings());
    }

    private List<Score> week(LocalDate from, List<PastDemand> happened, Solver solver) {
        List<PastDemand> days = happened.stream()
                .filter(day -> !day.date().isBefore(from) && day.date().isBefore(from.plusWeeks(1)))
                .toList();
        if (days.isEmpty()) {
            return List.of();
        }
        double fitting = planner.isPresent() ? 0.4 : 1;
        Outlook outlook = Outlook.fitted(history, settings, Optional.of(from), Stage.of(solver, 0, fitting));
        List<Score> scores = new ArrayList<>();
        for (int i = 0; i < days.size(); i++) {
            PastDemand day = days.get(i);
            Optional<DayDemand> foretold =
                    outlook.forecast().knows(day.date()) ? outlook.forecast().on(day.date()) : Optional.empty();
            OptionalDouble baseline = baseline(day.date(), happened);
            if (foretold.isEmpty() || baseline.isEmpty() || !day.complete()) {
                unscored.add(day.date());
            } else {
                Solver own = Stage.of(Stage.of(solver, fitting, 1), (double) i / days.size(), (i + 1.0) / days.size());
                var score = new Score(
                        day.arrived(),
                        foretold.get().range(),
                        baseline.getAsDouble(),
                        Takings.UNKNOWN,
                        Takings.UNKNOWN);
                scores.add(planner.map(known -> planned(score, known, foretold.get(), day, own))
                        .orElse(score));
            }
        }
        return scores;
    }

    private static OptionalDouble baseline(LocalDate date, List<PastDemand> happened) {
        List<PastDemand> same = happened.stream()
                .filter(day ->
                        day.date().isBefore(date) && day.date().getDayOfWeek() == date.getDayOfWeek() && day.complete())
                .toList();
        return same.stream()
                .skip(Math.max(same.size() - BASELINE_DAYS, 0))
                .mapToDouble(PastDemand::arrived)
                .average();
    }

    private static Score planned(Score score, DayPlanner planner, DayDemand foretold, PastDemand day, Solver solver) {
        Rota rota = planner.plan(day.date(), planner.menu(day.date(), foretold), solver)
                .rota();
        DayDemand actual = day.demand().withService(rota.menu.day.service());
        return new Score(
                score.arrived,
                score.forecast,
                score.baseline,
                planner.takings(rota, rota.menu.day.asOn(actual), solver),
                DayPlanner.hasFiniteStaff(actual)
                        ? planner.ofOwnStaff(ModelledDay.of(actual, planner.promise(), solver))
                        : Takings.UNKNOWN);
    }

    private Row cells(List<Score> scores) {
        double arrived = sum(scores, Score::arrived);
        Money money = planner.map(DayPlanner::money).orElse(DayPlanner.NO_MONEY);
        Takings planned = total(scores, Score::planned);
        Takings usual = total(scores, Score::usual);
        return new Row()
                .integer("days", scores.size())
                .number("arrived", arrived)
                .number("forecast", sum(scores, score -> score.forecast.mean()))
                .number(
                        "forecast_error",
                        sum(scores, score -> Math.abs(score.forecast.mean() - score.arrived)) / arrived)
                .number("baseline_error", sum(scores, score -> Math.abs(score.baseline - score.arrived)) / arrived)
                .integer("days_in_range", (int) sum(scores, score -> score.forecast.holds(score.arrived) ? 1 : 0))
                .number("paid_hours", planned.paidHours())
                .number("lost_share", planned.lostShare())
                .number("service_level", planned.serviceLevel())
                .number("profit", planned.profit(money))
                .number("usual_paid_hours", usual.paidHours())
                .number("usual_lost_share", usual.lostShare())
                .number("usual_service_level", usual.serviceLevel())
                .number("usual_profit", usual.profit(money));
    }

    private static double sum(List<Score> scores, ToDoubleFunction<Score> term) {
        return scores.stream().mapToDouble(term).sum();
    }

    private static Takings total(List<Score> scores, Function<Score, Takings> part) {
        return scores.stream().map(part).reduce(Takings::plus).orElse(Takings.UNKNOWN);
    }
}
