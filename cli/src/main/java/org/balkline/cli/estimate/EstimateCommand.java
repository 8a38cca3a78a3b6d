package org.balkline.cli.estimate;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.balkline.Solver;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.RowsOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.JsonText;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.output.Records;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code balkline estimate}. */
@Command(name = "estimate", description = "Estimate the customers lost on each day, from a till or call log.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class EstimateCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "LOG|SCENARIO",
            description = "The records as CSV or xlsx, or a scenario whose history names them.")
    private Path file;

    @Mixin
    private RowsOption rows;

    @Option(
            names = "--save",
            paramLabel = "FILE",
            description = "Also write what was learnt, as a scenario for solve, staff and report.")
    private @Nullable Path save;

    @Option(names = "--profile", paramLabel = "WEEKDAY", description = "Save this weekday, and not the mean day.")
    private @Nullable String profile;

    @Option(
            names = "--summary",
            paramLabel = "FILE",
            description = "Also write the totals, their sensitivity and what was learnt, as JSON.")
    private @Nullable Path summary;

    @Option(names = "--no-sensitivity", description = "Skip the fits under other assumptions.")
    private boolean noSensitivity;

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
        if (profile != null && save == null) {
            throw new BadInput("--profile: chooses what --save writes, so it needs --save FILE");
        }
        PrintWriter err = command.commandLine().getErr();
        ScenarioSource source = set.scenarioOrLog(file);
        List<Path> inputs = HistoryScenario.inputFiles(source);
        Destination destination = output.open(inputs);
        Optional<Destination> saved = output.also(save, inputs);
        Optional<Destination> summed = output.also(summary, inputs);
        Solver solver = solverOptions.solver();
        boolean forPeople = format.get() == OutputFormat.TABLE;

        HistoryScenario scenario = HistoryScenario.read(source);
        Optional<String> chosen = saved.flatMap(unused -> chosen(scenario.profiles()));
        if (!forPeople) {
            scenario.notes().forEach(note -> Messages.print(err, note));
        }
        Estimate estimate;
        try (ProgressDisplay progress = ProgressDisplay.of(err, "Fitting")) {
            // Rows have no place for the sensitivity.
            estimate = noSensitivity || (!forPeople && summed.isEmpty())
                    ? scenario.estimateWithoutSensitivity(solver.withProgress(progress))
                    : scenario.estimate(solver.withProgress(progress));
        }
        if (!forPeople) {
            estimate.notes().stream().skip(scenario.notes().size()).forEach(note -> Messages.print(err, note));
        }
        ResultTable table = estimate.table(rows.get());
        destination.write(forPeople ? new EstimateSummary(estimate, table)::writeTo : Records.of(table, format.get()));
        summed.ifPresent(place -> place.write(out -> JsonText.write(withWarnings(table), out)));
        saved.ifPresent(
                place -> place.write(out -> out.write(chosen.map(estimate::yaml).orElseGet(estimate::yaml))));
        if (!forPeople || destination.file().isPresent()) {
            Messages.warn(err, estimate.warnings());
        }
    }

    /** The profile that was named, in any letter case, and perhaps by its first three letters. */
    private Optional<String> chosen(List<String> profiles) {
        return Optional.ofNullable(profile)
                .map(typed -> profiles.stream()
                        .filter(name -> typed.length() >= 3 && name.regionMatches(true, 0, typed, 0, typed.length()))
                        .findFirst()
                        .orElseThrow(() -> new BadInput("--profile: " + BadInput.quote(typed)
                                + " is not among the profiles, which are " + String.join(", ", profiles)
                                + (profiles.contains("all") ? "; set history.profiles to weekday" : ""))));
    }

    private static Map<String, Object> withWarnings(ResultTable table) {
        Map<String, Object> values = new LinkedHashMap<>(table.summary());
        values.put("warnings", table.warnings());
        return values;
    }
}
