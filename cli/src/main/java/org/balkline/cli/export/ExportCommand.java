package org.balkline.cli.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.balkline.InvalidInputException;
import org.balkline.Solver;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.output.RowWriter;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code balkline export}. */
@Command(name = "export", description = "Write a distribution, the curves or sample paths as a tidy table.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ExportCommand implements Runnable {
    private static final int MOST_PATHS = 1_000_000;

    @Spec
    private CommandSpec command;

    @Parameters(
            index = "0",
            paramLabel = "WHAT",
            description = {
                "joint: the joint law, with its moments",
                "in-system, joined, served, balked, lost: that distribution",
                "generating-function: of the number who balked",
                "curves: the paper's six curves",
                "total-joined: the distribution of how many join",
                "joined-by-rate: its mean, by arrival rate",
                "paths: sample paths, event by event"
            })
    private String what;

    @Parameters(index = "1", paramLabel = "SCENARIO", description = "A YAML or JSON scenario file.")
    private Path file;

    @Option(
            names = "--at",
            paramLabel = "T,...",
            description = "The times. By default the scenario's, but the horizon alone for balked and lost.")
    private @Nullable String at;

    @Option(names = "--quantiles", description = "Sum up each distribution in one row; q05 to q95 is the 90%% range.")
    private boolean quantiles;

    @Option(names = "--z", paramLabel = "Z", description = "The generating function's argument, as in 0.5 or 0.6+0.8i.")
    private @Nullable String z;

    @Option(names = "--count", paramLabel = "N", description = "How many paths to draw; 10 by default.")
    private int count = Laws.PATHS;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the paths; 1 by default.")
    private long seed = Laws.SEED;

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (the default), json or table.")
    private String format = "csv";

    @Mixin
    private SetOption set;

    @Mixin
    private OutputOption output;

    @Mixin
    private SolverOptions solverOptions;

    @Override
    public void run() {
        Subject subject = choose("export", what, Subject.values());
        OutputFormat form = choose("--format", format, OutputFormat.values());
        Consumer<Tables> task = task(subject);
        Scenario scenario = withTimes(Scenario.read(set.source(file)), subject);
        Destination destination = output.open(scenario.inputFiles());
        Solver solver = solverOptions.solver();
        List<String> warnings = new ArrayList<>();
        destination.write(out -> {
            RowWriter rows = new RowWriter(form, out);
            try (ProgressDisplay progress =
                    ProgressDisplay.of(command.commandLine().getErr(), "Exporting")) {
                task.accept(new Tables(scenario, solver, progress, rows));
                warnings.addAll(warnings(scenario, subject));
            } catch (InvalidInputException e) {
                throw scenario.explain(e);
            } catch (RowWriter.WriteFailure e) {
                throw Objects.requireNonNull(e.getCause());
            }
            rows.finish();
        });
        Messages.warn(command.commandLine().getErr(), warnings);
    }

    /** Only a solution says whether the counts are plausible, so this makes the cheapest one. */
    private List<String> warnings(Scenario scenario, Subject subject) {
        if (scenario.observation().isEmpty() || subject == Subject.TOTAL_JOINED || subject == Subject.JOINED_BY_RATE) {
            return scenario.warnings();
        }
        return scenario.with(Map.of("moments", "0", "times", "0", "tolerance", "1e-3", "wait_target", ""))
                .solved(solverOptions.solver())
                .warnings();
    }

    private Consumer<Tables> task(Subject subject) {
        checkOptions(subject);
        if (z != null) {
            Transform transform = Transform.at(z);
            return subject == Subject.JOINT
                    ? tables -> tables.joint(transform)
                    : tables -> tables.generatingFunction(transform);
        }
        return switch (subject) {
            case JOINT -> Tables::joint;
            case IN_SYSTEM -> tables -> tables.inSystem(quantiles);
            case JOINED, SERVED -> tables -> tables.counted(subject, quantiles);
            case BALKED, LOST -> tables -> tables.losses(subject, quantiles);
            case GENERATING_FUNCTION -> throw new BadInput("export " + subject + " needs --z, as in --z 0.5");
            case CURVES -> Tables::curves;
            case TOTAL_JOINED -> tables -> tables.totalJoined(quantiles);
            case JOINED_BY_RATE -> Tables::joinedByRate;
            case PATHS -> tables -> tables.paths(count, seed);
        };
    }

    private void checkOptions(Subject subject) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            List<Subject> taking = Subject.taking(option.longestName());
            if (!taking.isEmpty() && !taking.contains(subject)) {
                throw new BadInput(option.longestName() + ": is not for " + subject + ", but for " + list(taking));
            }
        }
        if (count < 1 || count > MOST_PATHS) {
            throw new BadInput("--count: must be from 1 to " + MOST_PATHS + ", but is " + count);
        }
    }

    /** Each time costs a distribution of losses a long solve of its own, so it takes only times asked for here. */
    private Scenario withTimes(Scenario scenario, Subject subject) {
        if (at != null) {
            return scenario.with(Map.of("times", "[" + at + "]"));
        }
        if ((subject == Subject.BALKED || subject == Subject.LOST)
                && set.overrides().keySet().stream().noneMatch(ExportCommand::setsTimes)) {
            return scenario.with(
                    Map.of("times", "[" + Numbers.exact(scenario.queue().horizon()) + "]"));
        }
        return scenario;
    }

    private static boolean setsTimes(String name) {
        return Scenario.keyOf(name).orElse("").startsWith("times");
    }

    private static <T> T choose(String name, String word, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> word.replace('_', '-').equalsIgnoreCase(String.valueOf(choice)))
                .findFirst()
                .orElseThrow(() ->
                        new BadInput(name + ": " + BadInput.quote(word) + " is not one of " + list(List.of(choices))));
    }

    private static String list(List<?> words) {
        return words.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
}
