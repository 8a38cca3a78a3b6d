package org.balkline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.balkline.Solver;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.option.TargetOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.output.Records;
import org.balkline.cli.output.ScenarioText;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.staff.StaffedScenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "staff",
        description = {
            "Plan the servers that meet a target in every period.",
            "Prints the scenario with those servers, as YAML or JSON; csv gives each period's figures, and the staff that"
                    + " a steady-state Erlang formula would choose. No period of the plan can spare a server, but the"
                    + " plan is not a proven optimum."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StaffCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario file. Its servers and counts are not used.")
    private Path file;

    @Mixin
    private TargetOptions targets;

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
        if (!targets.hasTarget()) {
            throw new ParameterException(command.commandLine(), "give a target: --max-lost, --service-level or both");
        }
        Scenario scenario = Scenario.read(set.source(file));
        Destination destination = output.open(scenario.inputFiles());
        PrintWriter err = command.commandLine().getErr();
        StaffedScenario staffed = plan(scenario, solverOptions.solver(), err);
        if (format.get() != OutputFormat.TABLE) {
            staffed.notes().forEach(note -> Messages.print(err, "note: " + note));
        }
        Messages.warn(err, staffed.warnings());
        destination.write(
                switch (format.get()) {
                    case TABLE -> out -> out.write(staffed.yaml());
                    case CSV -> Records.of(staffed.table(), OutputFormat.CSV);
                    case JSON -> ScenarioText.json(staffed.yaml());
                });
    }

    private StaffedScenario plan(Scenario scenario, Solver solver, PrintWriter err) {
        try (ProgressDisplay progress = ProgressDisplay.of(err, "Planning")) {
            return StaffedScenario.plan(scenario, targets.get(), solver.withProgress(progress));
        } catch (BadInput e) {
            throw targets.underItsOption(e);
        }
    }
}
