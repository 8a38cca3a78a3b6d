package org.balkline.cli;

import java.nio.file.Path;
import org.balkline.InvalidInputException;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.result.ResultTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "solve", description = "Compute the queue over time, given how many joined.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON scenario file.")
    private Path file;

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
        Scenario scenario = Scenario.read(file, set.overrides());
        Destination destination = output.open(scenario.inputFiles());
        Solver solver = solverOptions.solver();
        Destination.Content content;
        long began = System.nanoTime();
        try (ProgressDisplay progress = ProgressDisplay.of(command.commandLine().getErr(), "Solving")) {
            if (format.get() == OutputFormat.TABLE) {
                Solution solution = scenario.solve(scenario.configure(solver).withProgress(progress));
                content = new SolutionSummary(scenario, solution, (System.nanoTime() - began) / 1e9)::writeTo;
            } else {
                ResultTable result = scenario.run(solver.withProgress(progress));
                content = format.get() == OutputFormat.CSV
                        ? out -> SolutionData.writeCsv(result, out)
                        : out -> SolutionData.writeJson(result, out);
            }
        } catch (InvalidInputException e) {
            throw scenario.explain(e);
        }
        destination.write(content);
    }
}
