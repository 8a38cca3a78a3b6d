package org.balkline.cli.batch;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.cli.output.OutputFormat;
import org.balkline.cli.output.RowWriter;
import org.balkline.scenario.RowSolver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.table.Table.Row;

/** The rows of one run and their outcomes so far. Rows that come to the same scenario share one solve. */
final class Batch {
    /** A row, the key under which its outcome is kept, and the names of its results. */
    private record Task(Row row, String key, List<String> names) {}

    private final BatchTable rows;

    private final List<Task> entries = new ArrayList<>();
    private final Set<Path> inputFiles = new LinkedHashSet<>();
    private final Map<String, Outcome> outcomes = new ConcurrentHashMap<>();
    private final List<String> added;
    private Optional<String> omission = Optional.empty();

    /** Checks the shard's rows, and solves nothing yet. The method names the back end, and any engine asked for. */
    Batch(BatchTable rows, Shard shard, String method) {
        this.rows = rows;
        added = rows.solver().columns().stream().map(ResultColumn::name).toList();

        inputFiles.addAll(rows.solver().inputFiles());
        // Most rows have the same results, and share one list of their names.
        Map<List<String>, List<String>> shared = new HashMap<>();
        for (Row row : shard.of(rows.all())) {
            try {
                Scenario scenario = rows.scenario(row);
                inputFiles.addAll(scenario.inputFiles());
                omission = omission.or(scenario::omission);
                entries.add(new Task(
                        row,
                        Journal.key(scenario, method),
                        shared.computeIfAbsent(RowSolver.resultNames(scenario), names -> names)));
            } catch (BadInput e) {
                Task bad = new Task(row, "line " + row.line(), List.of());
                entries.add(bad);
                outcomes.put(bad.key(), Outcome.failed(String.valueOf(e.getMessage()), true));
            }
        }
    }

    /** The scenario and every demand table that a row uses. */
    Set<Path> inputFiles() {
        return inputFiles;
    }

    /** What some row asks for, but cannot have. */
    Optional<String> omission() {
        return omission;
    }

    int size() {
        return entries.size();
    }

    /** The number of rows that have an outcome. */
    long done() {
        return entries.stream()
                .filter(entry -> outcomes.containsKey(entry.key()))
                .count();
    }

    /** Takes the results of an earlier run, and returns how many of them fit no row of this one. */
    int resume(Map<String, String> earlier) {
        int before = outcomes.size();
        for (Task entry : entries) {
            String values = earlier.get(entry.key());
            if (values != null && Outcome.solved(values).fills(added, entry.names())) {
                outcomes.put(entry.key(), Outcome.solved(values));
            }
        }
        return earlier.size() - (outcomes.size() - before);
    }

    /** Solves what is left, passing on each result by its key and then the number of rows done. */
    void solve(Solver solver, int threads, BiConsumer<String, String> results, LongConsumer progress) {
        Map<String, List<Task>> left = new LinkedHashMap<>();
        for (Task entry : entries) {
            if (!outcomes.containsKey(entry.key())) {
                left.computeIfAbsent(entry.key(), key -> new ArrayList<>()).add(entry);
            }
        }
        AtomicLong done = new AtomicLong(done());
        Workers.run(List.copyOf(left.values()), threads, (alike, share) -> {
            settle(alike.get(0), solver.withThreads(share), results);
            progress.accept(done.addAndGet(alike.size()));
        });
        if (threads > 1 && left.size() > 1) {
            // A row may have failed only because its neighbours held the memory.
            for (List<Task> alike : left.values()) {
                Outcome outcome = outcome(alike.get(0));
                if (!outcome.isSolved() && !outcome.badInput()) {
                    settle(alike.get(0), solver, results);
                }
            }
        }
    }

    void writeCsv(Writer out) throws IOException {
        RowWriter csv = new RowWriter(OutputFormat.CSV, out);
        csv.columns(joined(rows.solver().header(), added));
        for (Task entry : entries) {
            Map<String, String> cells = outcome(entry).cells(entry.names());
            cells.put("error", error(entry));
            List<String> results =
                    added.stream().map(name -> cells.getOrDefault(name, "")).toList();
            csv.write(joined(rows.echo(entry.row()), results));
        }
        csv.finish();
    }

    /** One line for all the rows that have a warning. */
    Optional<String> warning() {
        List<Task> doubted =
                entries.stream().filter(entry -> !warning(entry).isEmpty()).toList();
        return doubted.stream()
                .findFirst()
                .map(first -> doubted.size() + " of " + size() + " rows " + (doubted.size() == 1 ? "has" : "have")
                        + " something in the warning column; the first is " + rows.locate(first.row(), warning(first)));
    }

    /** Throws if any row failed: {@link BadInput} if every failure was one. */
    void requireAllSolved() {
        List<Task> failed =
                entries.stream().filter(entry -> !outcome(entry).isSolved()).toList();
        if (!failed.isEmpty()) {
            String message = failed.size() + " of " + size() + " rows failed, as the error column says; the first is "
                    + error(failed.get(0));
            throw failed.stream().allMatch(entry -> outcome(entry).badInput())
                    ? new BadInput(message)
                    : new SolveException(message);
        }
    }

    private void settle(Task entry, Solver solver, BiConsumer<String, String> results) {
        Outcome outcome = solve(entry, solver);
        outcomes.put(entry.key(), outcome);
        if (outcome.isSolved()) {
            results.accept(entry.key(), outcome.values());
        }
    }

    private Outcome solve(Task entry, Solver solver) {
        try {
            // Built again here, because all rows' scenarios together need not fit in memory.
            return Outcome.of(RowSolver.results(rows.scenario(entry.row()), solver), entry.names());
        } catch (BadInput | SolveException e) {
            return Outcome.failed(String.valueOf(e.getMessage()), e instanceof BadInput);
        }
    }

    private Outcome outcome(Task entry) {
        return Objects.requireNonNull(outcomes.get(entry.key()));
    }

    private String warning(Task entry) {
        return outcome(entry).cells(entry.names()).getOrDefault("warning", "");
    }

    private String error(Task entry) {
        Outcome outcome = outcome(entry);
        return outcome.isSolved() ? "" : BadInput.oneLine(rows.locate(entry.row(), outcome.error()));
    }

    private static List<String> joined(List<String> first, List<String> second) {
        List<String> all = new ArrayList<>(first);
        all.addAll(second);
        return all;
    }
}
