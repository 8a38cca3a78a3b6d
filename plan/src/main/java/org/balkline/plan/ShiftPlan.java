package org.balkline.plan;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.balkline.PhaseType;
import org.balkline.Solver;
import org.balkline.plan.DayRows.Whole;
import org.balkline.plan.Rows.Row;
import org.balkline.plan.forecast.DayDemand;
import org.balkline.plan.shifts.Promise;
import org.balkline.plan.shifts.ShiftMenu;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;

/** The shifts that a {@link ShiftPlanner} chose, with the forecast and what they would give. Immutable. */
public final class ShiftPlan {
    /** What a row stands for. */
    public enum By {
        /** The people with the same start, end and break on a date. */
        SHIFT,
        /** A part of a date in which the demand and the staff do not change. */
        PERIOD,
        /** A date that is open. */
        DAY;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The share of a day's work that its search takes. Measuring the result takes the rest. */
    private static final double SEARCH = 0.8;

    /** Service times whose cv's differ by less give nearly the same queue. */
    private static final double SAME_CV = 0.05;

    private final Map<By, ResultTable> tables = new EnumMap<>(By.class);
    private final List<String> notes;
    private final List<String> warnings;

    ShiftPlan(Outlook outlook, int count, DayPlanner planner, Solver solver) {
        List<LocalDate> dates =
                outlook.from().datesUntil(outlook.from().plusDays(count)).toList();
        Map<LocalDate, ShiftMenu> menus = new LinkedHashMap<>();
        Optional<String> simplified = Optional.empty();
        for (LocalDate date : dates) {
            Optional<DayDemand> demand = outlook.forecast().on(date);
            if (demand.isPresent()) {
                ShiftMenu menu = planner.menu(date, demand.get());
                menus.put(date, menu);
                simplified = simplified.or(() -> simplification(demand.get().service(), menu.day.service()));
            }
        }
        if (menus.isEmpty()) {
            throw new BadInput(
                    "from: every date from " + dates.get(0) + " to " + dates.get(count - 1)
                            + " is closed, by the events or because the history has no such weekday lately",
                    "from");
        }
        Map<LocalDate, DayRows> days = plan(menus, planner, outlook.hasStaff(), solver);
        Whole whole =
                days.values().stream().map(day -> day.whole).reduce(Whole::plus).orElseThrow();
        notes = notes(outlook, dates, planner);
        warnings = Stream.concat(warnings(outlook, dates, planner, whole).stream(), simplified.stream())
                .toList();
        Map<String, Object> summary = summary(dates, planner, whole);
        summary.put("lower_bound", outlook.lowerBound());
        for (By by : By.values()) {
            List<Row> rows = new ArrayList<>();
            days.forEach((date, day) -> rows.addAll(day.by(by, date)));
            tables.put(by, Rows.table(rows.isEmpty() ? DayRows.noShift() : rows.get(0), rows, summary, warnings));
        }
        solver.progress().accept(1);
    }

    private static Map<LocalDate, DayRows> plan(
            Map<LocalDate, ShiftMenu> menus, DayPlanner planner, boolean hasStaff, Solver solver) {
        Map<DayDemand, DayRows> known = new HashMap<>();
        Map<LocalDate, DayRows> days = new LinkedHashMap<>();
        menus.forEach((date, menu) -> {
            Solver own = Stage.of(solver, (double) days.size() / menus.size(), (days.size() + 1.0) / menus.size());
            days.put(
                    date,
                    known.computeIfAbsent(
                            menu.day,
                            unused -> new DayRows(
                                    planner,
                                    planner.plan(date, menu, Stage.of(own, 0, SEARCH)),
                                    hasStaff,
                                    Stage.of(own, SEARCH, 1))));
        });
        return days;
    }

    private static Optional<String> simplification(PhaseType given, PhaseType used) {
        if (Math.abs(given.cv() - used.cv()) < SAME_CV) {
            return Optional.empty();
        }
        return Optional.of("service with a cv of " + Numbers.significant(given.cv(), 2)
                + " has too many states with this many servers, so the plan uses a cv of "
                + Numbers.significant(used.cv(), 2) + " with the same mean; that tends to "
                + (given.cv() < used.cv() ? "overstate" : "understate") + " the losses a little");
    }

    private static List<String> notes(Outlook outlook, List<LocalDate> dates, DayPlanner planner) {
        List<String> notes = new ArrayList<>(outlook.notes());
        notes.addAll(outlook.forecast().notes(dates));
        if (planner.settings().shifts().lengths().isEmpty()) {
            notes.add("Shifts last 4 to 8 hours, since the scenario has no shifts.lengths.");
        }
        return List.copyOf(notes);
    }

    private static List<String> warnings(Outlook outlook, List<LocalDate> dates, DayPlanner planner, Whole whole) {
        List<String> warnings = new ArrayList<>(outlook.warnings());
        warnings.addAll(outlook.forecast().warnings(dates));
        if (outlook.lowerBound()) {
            warnings.add("the forecast is too low where the records cannot bound the demand, so these shifts may be too"
                    + " few; work them, and plan again from the new records");
        }
        Promise promise = planner.promise();
        if (whole.planned().lost() == 0 && promise.serviceLevel() == 0 && Double.isInfinite(promise.maxOccupancy())) {
            warnings.add("nobody balks or reneges, so the fewest staff will do, however long the line; give a patience"
                    + " or a joining rule, or plan for a service level");
        }
        return List.copyOf(warnings);
    }

    private Map<String, Object> summary(List<LocalDate> dates, DayPlanner planner, Whole whole) {
        Promise promise = planner.promise();
        Row targets = new Row()
                .number("max_lost", Double.isFinite(promise.maxLost()) ? promise.maxLost() : Double.NaN)
                .number("service_level", promise.serviceLevel() > 0 ? promise.serviceLevel() : Double.NaN)
                .number("max_occupancy", planner.settings().maxOccupancy().orElse(Double.NaN));
        Map<String, Object> summary = new Row()
                .text("from", dates.get(0).toString())
                .text("to", dates.get(dates.size() - 1).toString())
                .text("aim", planner.forProfit() ? "most_profit" : "fewest_hours")
                .number(
                        "wait_target_seconds",
                        planner.settings().waitTarget().orElse(Double.NaN)
                                * planner.settings().secondsInUnit())
                .number("shrinkage", promise.shrinkage())
                .text("currency", planner.money().currency())
                .number("forecast", whole.planned().arrived())
                .with(whole.cells(planner.money()))
                .number(
                        "gap",
                        whole.gapHours() == 0
                                ? 0
                                : whole.gapHours() / whole.planned().paidHours())
                .values();
        summary.put("targets", targets.values());
        summary.put("notes", notes);
        return summary;
    }

    /**
     * {@return the plan as rows, in order of time} The summary has the totals, the targets and the notes.
     *
     * @param by what a row stands for
     */
    public ResultTable table(By by) {
        return Objects.requireNonNull(tables.get(by));
    }

    /** {@return sentences on how the records were read, and on what the forecast rests on} */
    public List<String> notes() {
        return notes;
    }

    /** {@return reasons to doubt the plan} */
    public List<String> warnings() {
        return warnings;
    }
}
