package org.balkline.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.DemandFit;
import org.balkline.InvalidInputException;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.cli.output.Records;
import org.balkline.cli.output.ScenarioText;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "fit",
        description = {
            "Infer arrival rates from the mean number who joined in each period.",
            "Prints a scenario for solve and batch, as YAML or JSON; csv lists the rates."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class FitCommand implements Runnable {
    /** Warn where a count that is 1% off moves the rate by more than this many percent. */
    private static final double SENSITIVE = 3;

    private static final int MOST_WARNINGS = 10;

    private static final String PREAMBLE = """
            # Arrival rates inferred by balkline fit from the mean number who joined in each period.
            # They rest on the joining rule and service below, and on Poisson arrivals.
            """;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SCENARIO", description = "A scenario file in which every period has joined.")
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
        Scenario scenario = Scenario.readForFit(set.source(file));
        Destination destination = output.open(scenario.inputFiles());
        PrintWriter err = command.commandLine().getErr();
        double[] counts = scenario.meanJoinedByPeriod();
        DemandFit fit;
        try (ProgressDisplay progress = ProgressDisplay.of(err, "Fitting")) {
            fit = scenario.configure(solverOptions.solver())
                    .withProgress(progress)
                    .fit(scenario.queue(), counts);
        } catch (InvalidInputException e) {
            throw scenario.explain(e);
        }
        warn(scenario, fit, err);
        double[] rates = IntStream.range(0, counts.length)
                .mapToDouble(fit.queue()::arrivalRate)
                .toArray();
        Scenario fitted = scenario.withArrivalRates(rates);
        Messages.warn(err, fitted.warnings());
        String yaml = fitted.yaml();
        destination.write(
                switch (format.get()) {
                    case TABLE -> out -> out.write(PREAMBLE + ScenarioText.comments(scenario.notes()) + yaml);
                    case CSV -> Records.of(records(fit, counts), OutputFormat.CSV);
                    case JSON -> ScenarioText.json(yaml);
                });
    }

    private static void warn(Scenario scenario, DemandFit fit, PrintWriter err) {
        List<Integer> sensitive = IntStream.range(0, fit.queue().periodCount())
                .filter(period -> fit.sensitivity(period) > SENSITIVE)
                .boxed()
                .sorted(Comparator.comparingDouble(period -> -fit.sensitivity(period)))
                .toList();
        for (int period : sensitive.subList(0, Math.min(sensitive.size(), MOST_WARNINGS))) {
            double end = fit.queue().periodEnd(period);
            Messages.print(
                    err,
                    "warning: the rate of the period until "
                            + scenario.clockTime(end).orElse(Numbers.significant(end, 10))
                            + " is sensitive: a 1% change in its count moves it by about "
                            + Numbers.significant(fit.sensitivity(period), 2) + "%");
        }
        if (sensitive.size() > MOST_WARNINGS) {
            Messages.print(
                    err,
                    "warning: " + (sensitive.size() - MOST_WARNINGS)
                            + " more periods are sensitive; --format csv lists them all");
        }
    }

    private static ResultTable records(DemandFit fit, double[] counts) {
        BalkingQueue queue = fit.queue();
        return new ResultTable(
                Stream.of("until", "joined", "arrival_rate", "sensitivity")
                        .map(ResultColumn::number)
                        .toList(),
                IntStream.range(0, counts.length)
                        .mapToObj(i -> List.<Object>of(
                                queue.periodEnd(i), counts[i], queue.arrivalRate(i), fit.sensitivity(i)))
                        .toList());
    }
}
