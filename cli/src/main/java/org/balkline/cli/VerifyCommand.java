package org.balkline.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.balkline.Backend;
import org.balkline.Engine;
import org.balkline.Solution;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.cli.option.FormatOption;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.option.VectorModule;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.Records;
import org.balkline.dense.DenseReference;
import org.balkline.scenario.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Solve a small case on every back end and engine, and compare with dense matrices.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class VerifyCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SCENARIO", description = "A YAML or JSON scenario file, with up to about 30 counted.")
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
        Scenario scenario = Scenario.read(set.source(file));
        Destination destination = output.open(scenario.inputFiles());
        VectorModule.load();
        Solver solver = scenario.configure(solverOptions.solver());
        Comparison comparison = scenario.explained(() -> compare(scenario, solver));
        Messages.warn(
                command.commandLine().getErr(),
                Stream.concat(scenario.warnings().stream(), comparison.warnings().stream())
                        .toList());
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
            if (!backend.isAvailable()) {
                comparison.skip(backend.toString(), backend.status());
            } else if (solverOptions.engine().isPresent()) {
                comparison.add(backend, scenario.solve(solver.withBackend(backend)));
            } else {
                comparison.add(
                        backend, scenario.solve(solver.withBackend(backend).withEngine(Engine.COUNTS)));
                addFrequencies(comparison, scenario, solver, backend);
            }
        }
        return comparison;
    }

    /** The count window solves everything, but the frequency window may decline a case. */
    private static void addFrequencies(Comparison comparison, Scenario scenario, Solver solver, Backend backend) {
        try {
            Solution solution = scenario.solve(solver.withBackend(backend).withEngine(Engine.FREQUENCIES));
            if (solution.engine() == Engine.FREQUENCIES) {
                comparison.add(backend, solution);
            }
        } catch (SolveException e) {
            comparison.skip("The frequencies engine", String.valueOf(e.getMessage()));
        }
    }

    private static DenseReference dense(Scenario scenario, Solver solver) {
        try {
            return scenario.waitTarget().isPresent()
                    ? DenseReference.givenWithWaits(
                            scenario.queue(), scenario.observation(), scenario.moments(), scenario.times())
                    : DenseReference.given(
                            scenario.queue(), scenario.observation(), scenario.moments(), scenario.times());
        } catch (SolveException e) {
            // The solver can tell a K that cannot happen, which is bad input, from one that is merely too rare.
            scenario.solve(solver);
            throw e;
        }
    }
}
