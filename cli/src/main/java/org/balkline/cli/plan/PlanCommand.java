package org.balkline.cli.plan;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.balkline.Solver;
import org.balkline.cli.option.Choice;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.option.TargetOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.JsonText;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.output.Records;
import org.balkline.plan.ShiftPlan;
import org.balkline.plan.ShiftPlanner;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.staff.StaffTargets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** {@code balkline plan}. */
@Command(
        name = "plan",
        description = {
            "Forecast the demand on days to come, and plan their shifts.",
            "With a target, it looks for the fewest paid hours that meet it in every period. With money and no target,"
                    + " it looks for the most profit."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario with a history, a log, or a saved fit.")
    private Path file;

    @Option(
            names = "--from",
            paramLabel = "DATE",
            converter = Dates.class,
            description = "The first day, such as 2025-05-26; by default the day after the history.")
    private @Nullable LocalDate from;

    @Option(names = "--days", paramLabel = "N", description = "How many dates to plan; 7 by default.")
    private @Nullable Integer days;

    @Mixin
    private TargetOptions targets;

    @Option(
            names = "--by",
            paramLabel = "ROW",
            converter = RowKinds.class,
            description = "shift (the default), period or day.")
    private ShiftPlan.@Nullable By by;

    @Option(
            names = "--backtest",
            paramLabel = "WEEKS",
            description = "Plan each of the history's last weeks from those before it, and compare with what happened.")
    private @Nullable Integer backtest;

    @Option(names = "--report", paramLabel = "FILE", description = "Also write the plan as a page, in HTML.")
    private @Nullable Path report;

    @Option(names = "--summary", paramLabel = "FILE", description = "Also write the totals and the notes, as JSON.")
    private @Nullable Path summary;

    @Mixin
    private SetOption set;

    @Mixin
    private FormatOption format;

    @Mixin
    private OutputOption output;

    @Mixin
    private SolverOptions solverOptions;

    @Override
    public void run() {
        if (backtest != null && (from != null || days != null || by != null || report != null)) {
            throw new ParameterException(
                    command.commandLine(),
                    "--backtest has a row for each past week, so it takes no --from, --days, --by or --report");
        }
        ScenarioSource source = set.scenarioOrLog(file);
        List<Path> inputs = HistoryScenario.isIn(source)
                ? HistoryScenario.inputFiles(source)
                : Scenario.read(source).inputFiles();
        Destination destination = output.open(inputs);
        Optional<Destination> page = output.also(report, inputs);
        Optional<Destination> summed = output.also(summary, inputs);
        ResultTable table;
        Destination.Content forPeople;
        if (backtest != null) {
            int weeks = backtest;
            table = working("Back-testing", solver -> planner(source).backtest(weeks, solver));
            forPeople = new BacktestText(table)::writeTo;
        } else {
            ShiftPlan plan = working("Planning", solver -> planner(source).plan(solver));
            ShiftPlan.By rows = by == null ? ShiftPlan.By.SHIFT : by;
            table = plan.table(rows);
            forPeople = new PlanText(plan, rows)::writeTo;
            page.ifPresent(place ->
                    place.write(out -> out.write(PlanPage.of(String.valueOf(file.getFileName()), plan))));
        }
        boolean asText = format.get() == OutputFormat.TABLE;
        destination.write(asText ? forPeople : Records.of(table, format.get()));
        Map<String, Object> totals = new LinkedHashMap<>(table.summary());
        totals.put("warnings", table.warnings());
        summed.ifPresent(place -> place.write(out -> JsonText.write(totals, out)));
        PrintWriter err = command.commandLine().getErr();
        if (!asText) {
            new PlanRow(table.summary()).notes().forEach(note -> Messages.print(err, note));
        }
        if (!asText || destination.file().isPresent()) {
            Messages.warn(err, table.warnings());
        }
    }

    private ShiftPlanner planner(ScenarioSource source) {
        StaffTargets given = targets.get();
        ShiftPlanner planner = ShiftPlanner.of(source).withMinServers(given.minServers());
        planner = given.maxServers().isEmpty()
                ? planner
                : planner.withMaxServers(given.maxServers().getAsInt());
        planner = given.maxLost().isEmpty()
                ? planner
                : planner.withMaxLost(given.maxLost().getAsDouble());
        planner = given.serviceLevel().isEmpty()
                ? planner
                : planner.withServiceLevel(given.serviceLevel().getAsDouble());
        planner = from == null ? planner : planner.withFrom(from);
        return days == null ? planner : planner.withDays(days);
    }

    private <T> T working(String task, Function<Solver, T> work) {
        Solver solver = solverOptions.solver();
        try (ProgressDisplay progress = ProgressDisplay.of(command.commandLine().getErr(), task)) {
            return work.apply(solver.withProgress(progress));
        } catch (BadInput e) {
            throw targets.underItsOption(e);
        }
    }

    static final class RowKinds extends Choice<ShiftPlan.By> {
        RowKinds() {
            super(ShiftPlan.By.values());
        }
    }

    static final class Dates implements ITypeConverter<LocalDate> {
        @Override
        public LocalDate convert(String typed) {
            try {
                return LocalDate.parse(typed);
            } catch (DateTimeException e) {
                throw new TypeConversionException(BadInput.quote(typed) + " is not a date such as 2025-05-26");
            }
        }
    }
}
