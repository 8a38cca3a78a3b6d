package org.balkline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.balkline.Solver;
import org.balkline.cli.option.ByOption;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.output.Records;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.SolvedScenario;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.staff.ByPeriod;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Compute the queue over time, given what was counted.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON scenario file.")
    private Path file;

    @Mixin
    private ByOption by;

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
        Scenario scenario = Scenario.read(set.source(file));
        Destination destination = output.open(scenario.inputFiles());
        Solver solver = solverOptions.solver();
        PrintWriter err = command.commandLine().getErr();
        destination.write(by.isPeriod() ? byPeriod(scenario, solver, err) : byTime(scenario, solver, err));
    }

    private Destination.Content byTime(Scenario scenario, Solver solver, PrintWriter err) {
        SolvedScenario solved;
        try (ProgressDisplay progress = ProgressDisplay.of(err, "Solving")) {
            solved = scenario.solved(solver.withProgress(progress));
        }
        explain(scenario, solved.warnings(), err);
        return switch (format.get()) {
            case TABLE -> new SolutionSummary(scenario, solved)::writeTo;
            case CSV -> out -> SolutionData.writeCsv(solved.table(), out);
            case JSON -> out -> SolutionData.writeJson(solved.table(), out);
        };
    }

    private Destination.Content byPeriod(Scenario scenario, Solver solver, PrintWriter err) {
        ResultTable table;
        try (ProgressDisplay progress = ProgressDisplay.of(err, "Solving")) {
            table = ByPeriod.table(scenario, solver.withProgress(progress));
        }
        explain(scenario, table.warnings(), err);
        return format.get() == OutputFormat.TABLE
                ? new PeriodSummary(scenario, table)::writeTo
                : Records.of(table, format.get());
    }

    /** The tables for people hold the note themselves. */
    private void explain(Scenario scenario, List<String> warnings, PrintWriter err) {
        if (format.get() != OutputFormat.TABLE) {
            scenario.omission().ifPresent(note -> Messages.print(err, "note: " + note));
        }
        Messages.warn(err, warnings);
    }
}
