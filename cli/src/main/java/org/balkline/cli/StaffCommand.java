package org.balkline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.balkline.Solver;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.Share;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.output.Records;
import org.balkline.cli.output.ScenarioText;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.staff.StaffTargets;
import org.balkline.scenario.staff.StaffedScenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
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

    @Option(
            names = "--max-lost",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "The most who may balk or renege, such as 0.05 or 5%%.")
    private @Nullable Double maxLost;

    @Option(
            names = "--service-level",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "The least who must reach a server within the scenario's wait_target, such as 0.8 or 80%%.")
    private @Nullable Double serviceLevel;

    @Option(names = "--min-servers", paramLabel = "N", description = "The fewest in any period; 1 by default.")
    private int minServers = 1;

    @Option(names = "--max-servers", paramLabel = "N", description = "The most in any period.")
    private @Nullable Integer maxServers;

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
        if (maxLost == null && serviceLevel == null) {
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
        StaffTargets targets = new StaffTargets(
                maxLost == null ? OptionalDouble.empty() : OptionalDouble.of(maxLost),
                serviceLevel == null ? OptionalDouble.empty() : OptionalDouble.of(serviceLevel),
                minServers,
                maxServers == null ? OptionalInt.empty() : OptionalInt.of(maxServers));
        try (ProgressDisplay progress = ProgressDisplay.of(err, "Planning")) {
            return StaffedScenario.plan(scenario, targets, solver.withProgress(progress));
        } catch (BadInput e) {
            // A fault in a target is reported under the name of its option.
            String key = e.key().orElse("");
            String option = "--" + key.replace('_', '-');
            throw command.findOption(option) == null
                    ? e
                    : new BadInput(String.valueOf(e.getMessage()).replaceFirst(key, option));
        }
    }
}
