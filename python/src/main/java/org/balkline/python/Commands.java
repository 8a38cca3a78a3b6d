package org.balkline.python;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.balkline.Solver;
import org.balkline.cli.plan.PlanPage;
import org.balkline.cli.report.Report;
import org.balkline.plan.ShiftPlan;
import org.balkline.plan.ShiftPlanner;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.staff.ByPeriod;
import org.balkline.scenario.staff.StaffTargets;
import org.balkline.scenario.staff.StaffedScenario;
import org.jspecify.annotations.Nullable;

/** Starts the work of each Python function. What the command would print beside its table goes into the summary. */
public final class Commands {
    private static final String NOTES = "notes";
    private static final String SCENARIO = "scenario";

    private Commands() {}

    /** A row for each time, or for each period. */
    public static Call solve(ScenarioSource source, Solver solver, boolean byPeriod) {
        return new Call(() -> {
            Scenario scenario = Scenario.read(source);
            return adding(
                    byPeriod ? ByPeriod.table(scenario, solver) : scenario.run(solver), Map.of(), scenario.notes());
        });
    }

    /** A row for each day, or for each of its intervals. */
    public static Call estimate(ScenarioSource source, Solver solver, boolean byPeriod, boolean sensitivity) {
        return new Call(() -> {
            HistoryScenario history = HistoryScenario.read(source);
            Estimate estimate = sensitivity ? history.estimate(solver) : history.estimateWithoutSensitivity(solver);
            ResultTable table = estimate.table(byPeriod ? Estimate.By.PERIOD : Estimate.By.DAY);
            try {
                Map<String, String> byProfile = new LinkedHashMap<>();
                history.profiles().forEach(profile -> byProfile.put(profile, estimate.yaml(profile)));
                return adding(table, Map.of(SCENARIO, estimate.yaml(), "scenario_by_profile", byProfile), List.of());
            } catch (BadInput e) {
                return adding(table, Map.of(), List.of("There is no fitted scenario: " + e.getMessage()));
            }
        });
    }

    /** No rows: the summary has the page, as {@code html}. */
    public static Call report(String subject, ScenarioSource source, Solver solver) {
        return new Call(() -> {
            Report report = Report.of(subject, source, solver);
            return new ResultTable(List.of(), List.of(), Map.of("html", report.html()), report.warnings());
        });
    }

    /** The files that a report reads, which it must not replace. */
    public static List<Path> inputFiles(ScenarioSource source) {
        return HistoryScenario.isIn(source)
                ? HistoryScenario.inputFiles(source)
                : Scenario.read(source).inputFiles();
    }

    /** A row for each period of the plan. Null stands for a target or a limit that is not set. */
    public static Call staff(
            ScenarioSource source,
            Solver solver,
            @Nullable Double maxLost,
            @Nullable Double serviceLevel,
            int minServers,
            @Nullable Integer maxServers) {
        var targets = new StaffTargets(
                maxLost == null ? OptionalDouble.empty() : OptionalDouble.of(maxLost),
                serviceLevel == null ? OptionalDouble.empty() : OptionalDouble.of(serviceLevel),
                minServers,
                maxServers == null ? OptionalInt.empty() : OptionalInt.of(maxServers));
        return new Call(() -> {
            Scenario scenario = Scenario.read(source);
            StaffedScenario staffed = StaffedScenario.plan(scenario, targets, solver);
            return adding(staffed.table(), Map.of(SCENARIO, staffed.yaml()), scenario.notes());
        });
    }

    /** A row for each shift, period or day. With a subject, the summary also has the page about it, as {@code html}. */
    public static Call plan(ShiftPlanner planner, Solver solver, ShiftPlan.By by, @Nullable String subject) {
        return new Call(() -> {
            ShiftPlan plan = planner.plan(solver);
            return adding(
                    plan.table(by), subject == null ? Map.of() : Map.of("html", PlanPage.of(subject, plan)), List.of());
        });
    }

    /** A row for each past week. */
    public static Call backtest(ShiftPlanner planner, Solver solver, int weeks) {
        return new Call(() -> planner.backtest(weeks, solver));
    }

    private static ResultTable adding(ResultTable table, Map<String, Object> values, List<String> notes) {
        Map<String, Object> summary = new LinkedHashMap<>(table.summary());
        summary.putAll(values);
        List<?> own = (List<?>) summary.getOrDefault(NOTES, List.of());
        summary.put(
                NOTES,
                Stream.<Object>concat(own.stream(), notes.stream()).distinct().toList());
        return new ResultTable(table.columns(), table.rows(), summary, table.warnings());
    }
}
