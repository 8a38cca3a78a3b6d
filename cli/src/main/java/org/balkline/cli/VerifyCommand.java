package org.balkline.cli;

import java.nio.file.Path;
import java.util.List;
import org.balkline.Backend;
import org.balkline.InvalidInputException;
import org.balkline.Solution;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.option.VectorModule;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Records;
import org.balkline.dense.DenseReference;
import org.balkline.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "verify", description = "Solve a small case on every back end, and compare with dense matrices.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VerifyCommand implements Runnable {
    @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON scenario file, with up to about 30 joined.")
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
        VectorModule.load();
        Comparison comparison;
        try {
            comparison = compare(scenario, scenario.configure(solverOptions.solver()));
        } catch (InvalidInputException e) {
            throw scenario.explain(e);
        }
        destination.write(
                switch (format.get()) {
                    case TABLE -> comparison::writeTable;
                    case CSV, JSON -> Records.of(comparison.records(), format.get());
                });
        if (!comparison.disagreeing().isEmpty()) {
            throw new SolveException("these back ends disagree with the dense reference: " + comparison.disagreeing());
        }
    }

    private Comparison compare(Scenario scenario, Solver solver) {
        Comparison comparison = new Comparison(dense(scenario, solver));
        List<Backend> backends = solverOptions.isNamed() ? List.of(solverOptions.backend()) : List.of(Backend.values());
        for (Backend backend : backends) {
            if (backend.isAvailable()) {
                Solution solution = scenario.solve(solver.withBackend(backend));
                comparison.add(backend, solution);
            } else {
                comparison.skip(backend);
            }
        }
        return comparison;
    }

    private static DenseReference dense(Scenario scenario, Solver solver) {
        try {
            return scenario.joined().isPresent()
                    ? DenseReference.givenJoined(
                            scenario.queue(), scenario.joined().getAsInt(), scenario.moments(), scenario.times())
                    : DenseReference.unconditioned(scenario.queue(), scenario.moments(), scenario.times());
        } catch (SolveException e) {
            // The solver can tell a K that cannot happen, which is bad input, from one that is merely too rare.
            scenario.solve(solver);
            throw e;
        }
    }
}
