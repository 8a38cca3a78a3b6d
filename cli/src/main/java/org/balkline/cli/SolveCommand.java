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
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.scenario.Scenario;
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
        long began = System.nanoTime();
        Solution solution;
        try (ProgressDisplay progress = ProgressDisplay.of(command.commandLine().getErr(), "Solving")) {
            solution = scenario.solve(scenario.configure(solver).withProgress(progress));
        } catch (InvalidInputException e) {
            throw scenario.explain(e);
        }
        double seconds = (System.nanoTime() - began) / 1e9;
        destination.write(
                switch (format.get()) {
                    case TABLE -> new SolutionSummary(scenario, solution, seconds)::writeTo;
                    case CSV -> out -> SolutionData.writeCsv(solution, out);
                    case JSON -> out -> SolutionData.writeJson(solution, seconds, out);
                });
    }
}
