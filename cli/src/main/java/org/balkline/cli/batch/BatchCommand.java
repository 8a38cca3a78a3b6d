package org.balkline.cli.batch;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.balkline.Solver;
import org.balkline.cli.option.Assignments;
import org.balkline.cli.option.OutputOption;
import org.balkline.cli.option.SetOption;
import org.balkline.cli.option.SolverOptions;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.cli.output.ProgressDisplay;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.TableSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code balkline batch}. */
@Command(
        name = "batch",
        description = {
            "Solve once for each row of a table, and write CSV.",
            "With -o, the same command resumes a run that was stopped."
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class BatchCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(index = "0", paramLabel = "SCENARIO", description = "A YAML or JSON scenario file.")
    private Path scenarioFile;

    @Parameters(index = "1", paramLabel = "ROWS", description = "A table whose columns are scenario keys and labels.")
    private Path rowsFile;

    @Option(
            names = "--column",
            paramLabel = "KEY=HEADER",
            description = "Set a key from a column of another name, as in served=Answered. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet that holds the rows, in a workbook.")
    private @Nullable String sheet;

    @Option(names = "--shard", paramLabel = "I/N", description = "Do only part I of N equal parts, counted from 1.")
    private String shard = "1/1";

    @Option(names = "--format", paramLabel = "csv", description = "A batch is always CSV.")
    private String format = "csv";

    @Mixin
    private SetOption set;

    @Mixin
    private OutputOption output;

    @Mixin
    private SolverOptions solverOptions;

    @Override
    public void run() {
        if (!format.equalsIgnoreCase("csv")) {
            throw new BadInput("--format: batch writes only csv, not " + BadInput.quote(format));
        }
        Shard part = Shard.parse(shard);
        Solver solver = solverOptions.solver();
        BatchTable rows = new BatchTable(
                set.source(scenarioFile),
                sheet == null
                        ? TableSource.of(rowsFile)
                        : TableSource.of(rowsFile).sheet(sheet),
                Assignments.parse("--column", columns, "KEY=HEADER, as in served=Answered"));
        Batch batch = new Batch(rows, part, solverOptions.fingerprint());
        List<Path> inputs = new ArrayList<>(batch.inputFiles());
        inputs.add(rowsFile);
        Destination destination = output.open(inputs);
        Messages.warn(err(), rows.warnings());
        batch.omission().ifPresent(note -> Messages.print(err(), "note: " + note));
        if (destination.file().isPresent()) {
            try (Journal journal =
                    Journal.open(Journal.beside(destination.file().get()))) {
                resume(batch, journal.resume());
                solve(batch, solver, journal::add);
                destination.write(batch::writeCsv);
                journal.delete();
            }
        } else {
            solve(batch, solver, (key, values) -> {});
            destination.write(batch::writeCsv);
        }
        Messages.warn(err(), batch.warning().stream().toList());
        batch.requireAllSolved();
    }

    private void resume(Batch batch, Map<String, String> earlier) {
        int unused = batch.resume(earlier);
        if (unused > 0) {
            Messages.print(
                    err(),
                    "the inputs, back end, engine or version changed since the run that was stopped: " + unused
                            + " of its " + earlier.size() + " results no longer apply");
        }
        if (unused < earlier.size()) {
            Messages.print(err(), "resuming, with " + batch.done() + " of " + batch.size() + " rows done");
        }
    }

    private void solve(Batch batch, Solver solver, BiConsumer<String, String> results) {
        try (ProgressDisplay progress = ProgressDisplay.counting(err(), "Rows", batch.size())) {
            batch.solve(solver, solverOptions.threads(), results, progress::stepTo);
        }
    }

    private PrintWriter err() {
        return command.commandLine().getErr();
    }
}
