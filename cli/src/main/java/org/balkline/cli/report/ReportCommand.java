package org.balkline.cli.report;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.balkline.InvalidInputException;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.cli.estimate.EstimateWords;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.report.history.HistoryPage;
import org.balkline.cli.report.page.Frame;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code balkline report}. */
@Command(name = "report", description = "Draw one scenario, several together, or a log, as a page that works offline.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "LOG|SCENARIO",
            arity = "1..*",
            description = "A log as CSV or xlsx, or YAML or JSON scenarios.")
    private List<Path> files;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.html",
            description = "The page to write. For a log or a history, it is by default the input's name with .html.")
    private @Nullable Path output;

    @Option(
            names = "--vary",
            paramLabel = "KEY=VALUE,...",
            description =
                    "Overlay several values of one key, as in arrival_rate=0.5,1.1. A count stays fixed, so with one, servers=1,2 does not say what a second server would keep.")
    private @Nullable String vary;

    @Mixin
    private SetOption set;

    @Mixin
    private SolverOptions solverOptions;

    @Override
    public void run() {
        // A pipe can be read only once, so it is taken for a single day.
        Optional<Path> history = files.stream()
                .filter(file -> Files.isRegularFile(file) && HistoryScenario.isIn(set.scenarioOrLog(file)))
                .findFirst();
        history.ifPresentOrElse(this::drawHistory, this::drawDays);
    }

    private void drawHistory(Path file) {
        if (files.size() > 1 || vary != null) {
            throw BadInput.in(
                    file,
                    "has a history, which is drawn alone and without --vary; its report varies the staff, the service and the patience itself");
        }
        ScenarioSource source = set.scenarioOrLog(file);
        Path page = output != null ? output : Path.of(Case.stem(file) + ".html");
        if (output == null && Files.exists(page) && !Frame.isPage(page)) {
            throw BadInput.in(page, "is not a report, so it is kept; name another page with -o");
        }
        Destination destination = Destination.of(
                page, HistoryScenario.inputFiles(source), command.commandLine().getOut());
        Solver solver = solverOptions.solver();
        PrintWriter err = command.commandLine().getErr();
        HistoryScenario scenario = HistoryScenario.read(source);
        Estimate estimate;
        try (ProgressDisplay progress = ProgressDisplay.of(err, "Fitting")) {
            estimate = scenario.estimate(solver.withProgress(progress));
        }
        destination.write(out -> out.write(HistoryPage.of(Case.stem(file), estimate)));
        Messages.warn(err, estimate.warnings());
        if (output == null) {
            command.commandLine().getOut().println(new EstimateWords(estimate).headline() + "\nWrote " + page + ".");
        }
    }

    private void drawDays() {
        if (output == null) {
            throw new ParameterException(command.commandLine(), "Missing required option: '--output=FILE.html'");
        }
        List<Case> cases = Case.read(files, set.overrides(), variation(set.overrides()));
        List<Path> inputs = cases.stream()
                .flatMap(source -> source.scenario().inputFiles().stream())
                .toList();
        Destination destination =
                Destination.of(output, inputs, command.commandLine().getOut());
        Solver solver = solverOptions.solver();
        PrintWriter err = command.commandLine().getErr();
        List<Findings> all = new ArrayList<>();
        for (Case source : cases) {
            try {
                all.add(new Findings(source, solver, err));
            } catch (InvalidInputException e) {
                throw source.scenario().explain(e);
            } catch (SolveException e) {
                throw cases.size() == 1 ? e : new SolveException(source.label() + ": " + e.getMessage());
            }
        }
        Overlay overlay = new Overlay(all);
        String page = Page.of(overlay);
        destination.write(out -> out.write(page));
        Messages.warn(err, overlay.warnings());
        for (Findings one : all) {
            one.omissions()
                    .forEach(omission -> Messages.print(
                            err,
                            omission.sentence()
                                    + omission.command()
                                            .map(line -> " Run: " + line)
                                            .orElse("")));
        }
    }

    private Optional<Variation> variation(Map<String, String> overrides) {
        Optional<Variation> variation = Optional.ofNullable(vary).map(Variation::parse);
        variation.flatMap(varied -> Scenario.keyOf(varied.key())).ifPresent(key -> {
            if (overrides.keySet().stream()
                    .anyMatch(name -> Scenario.keyOf(name).equals(Optional.of(key)))) {
                throw new BadInput("--vary: " + key + " is also given by --set; keep one of them");
            }
        });
        return variation;
    }
}
