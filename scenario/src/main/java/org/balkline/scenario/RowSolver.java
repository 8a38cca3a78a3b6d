package org.balkline.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.balkline.Solution;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.model.Settings;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.yaml.InputValue;
import org.jspecify.annotations.Nullable;

/**
 * Solves the rows of a batch, one at a time. A column named like a scenario key sets that key for its row, and any
 * other is a label. Immutable and safe to share between threads.
 */
public final class RowSolver {
    /** How many rows may try to complete a scenario, each of them reading its table again. */
    private static final int TRIES = 100;

    private final RowKeys keys;
    private final ScenarioSource source;
    private final Optional<Scenario> base;
    private final List<ResultColumn> columns = new ArrayList<>();

    private RowSolver(ScenarioSource given, RowKeys keys, Iterable<List<String>> rows) {
        for (String key : given.overrides().values().keySet()) {
            if (keys.sets(key)) {
                throw new BadInput(
                        key + " is set by " + given.overrides().caller().settings(Map.of(key, "..."))
                                + ", and is also a column of the table; drop one of the two",
                        key);
            }
        }
        this.keys = keys;
        // Rows report the horizon alone, and the scenario's times may lie past a row's horizon.
        source = given.with(Map.of("times", "")).with(keys.replacedCounts());
        base = readBase(rows);
        columns.add(ResultColumn.number("log_probability"));
        shape(rows).names().forEach(name -> columns.add(ResultColumn.number(name)));
        columns.add(ResultColumn.text("error"));
        columns.add(ResultColumn.text("warning"));
    }

    /**
     * Prepares for rows under a header.
     *
     * @param source the scenario, which may leave out what every row sets
     * @param headerByKey headers that set a key although they are not named like it; an empty one leaves its key to the scenario
     * @param knownRows the rows, as far as they are known in advance. With them, a scenario that no row completes is
     *     refused at once, and {@link #columns} has room for the most moments that a row asks for.
     */
    public static RowSolver of(
            ScenarioSource source,
            List<String> header,
            Map<String, String> headerByKey,
            Iterable<List<String>> knownRows) {
        return new RowSolver(
                source, new RowKeys(header, headerByKey, source.overrides().caller()), knownRows);
    }

    /** Refuses a header as {@link #of} would, for callers that want to say where the header is. */
    public static void checkHeader(List<String> header, Map<String, String> headerByKey) {
        var unused = new RowKeys(header, headerByKey, Caller.JAVA);
    }

    /** Whether a header sets a key by its name alone, as {@code joined}, "Service Mean" and {@code served_1} do. */
    public static boolean isKnownHeader(String name) {
        return RowKeys.isKnown(name);
    }

    /** The header of the rows' own cells, with {@code input_} before any name that is also a result's. */
    public List<String> header() {
        return keys.header(columns.stream().map(ResultColumn::name).toList());
    }

    /** The columns that {@link #solve} fills. */
    public List<ResultColumn> columns() {
        return List.copyOf(columns);
    }

    /** What the user may not have meant by the header. */
    public List<String> warnings() {
        return keys.warnings();
    }

    /** Whether a column, counted from 0, sets a key. */
    public boolean setsKey(int column) {
        return keys.isKey(column);
    }

    /** The files that all rows share. */
    public List<Path> inputFiles() {
        return base.map(Scenario::inputFiles).orElse(source.file().stream().toList());
    }

    /** Solves a row, and returns a cell for each of {@link #columns}. A row that fails has only its {@code error}. */
    @SuppressWarnings("exports") // The annotations are for checkers, and a program need not have them.
    public List<@Nullable Object> solve(List<String> cells, Solver solver) {
        Map<String, Object> results;
        try {
            results = results(scenario(cells), solver);
        } catch (BadInput | SolveException e) {
            results = Map.of("error", BadInput.oneLine(String.valueOf(e.getMessage())));
        }
        List<@Nullable Object> row = new ArrayList<>();
        for (ResultColumn column : columns) {
            row.add(results.get(column.name()));
        }
        return row;
    }

    /** The scenario that a row stands for. It throws {@link BadInput} for a bad row. */
    public Scenario scenario(List<String> cells) {
        Map<String, String> overrides = keys.overrides(cells);
        return base.isPresent() ? base.get().with(overrides) : Scenario.read(source.with(overrides));
    }

    /** A row's results by their columns' names, for callers that handle failures themselves. */
    public static Map<String, Object> results(Scenario row, Solver solver) {
        SolvedScenario solved =
                row.with(Map.of("times", Numbers.exact(row.queue().horizon()))).solved(solver);
        Solution solution = solved.solution();
        Map<String, Object> results = new HashMap<>();
        results.put("log_probability", solution.logProbability());
        solved.cells(row.shape().widest())
                .forEach((name, cell) -> results.computeIfAbsent(name, unused -> cell.apply(0)));
        results.put(ResultShape.LEVEL_MEAN, solution.demandLevel().mean());
        results.put(ResultShape.LEVEL_SD, solution.demandLevel().standardDeviation());
        if (!solved.warnings().isEmpty()) {
            results.put("warning", String.join("; ", solved.warnings()));
        }
        return results;
    }

    /** The names that a row's {@link #results} can have. A journal keeps values in this order, so new names go last. */
    public static List<String> resultNames(Scenario row) {
        List<String> names = new ArrayList<>(List.of("log_probability"));
        names.addAll(row.shape().widest().names());
        names.add("warning");
        return names;
    }

    /** The scenario may leave out what every row sets, such as the arrival rate. The first good row fills it in. */
    private Optional<Scenario> readBase(Iterable<List<String>> rows) {
        try {
            return Optional.of(Scenario.read(source));
        } catch (BadInput incomplete) {
            Iterator<List<String>> next = rows.iterator();
            if (!next.hasNext()) {
                return Optional.empty();
            }
            for (int tries = 0; tries < TRIES && next.hasNext(); tries++) {
                try {
                    return Optional.of(Scenario.read(source.with(keys.overrides(next.next()))));
                } catch (BadInput e) {
                    incomplete.addSuppressed(e);
                }
            }
            throw incomplete;
        }
    }

    /** Room for the results of all rows, so that every part of a batch has the same columns. */
    private ResultShape shape(Iterable<List<String>> rows) {
        InputValue root = source.root();
        // An unread scenario's periods may have patience.
        boolean patience =
                base.map(Scenario::hasPatience).orElse(root.get("periods").isPresent());
        boolean byRow = rows.iterator().hasNext() && (keys.sets("moments") || keys.setsPartOf("periods"));
        ResultShape shape = ResultShape.of(
                byRow && keys.sets("moments") ? 0 : Settings.moments(root),
                key -> root.get(key).isPresent() || keys.setsPartOf(key) || (patience && key.equals("patience")));
        if (byRow) {
            for (List<String> row : rows) {
                shape = shapeOf(row).map(shape::or).orElse(shape);
            }
        }
        return shape;
    }

    private Optional<ResultShape> shapeOf(List<String> row) {
        try {
            Scenario scenario = scenario(row);
            scenario.configure(Solver.create()); // Refuses a J past the limit, which gets no columns.
            return Optional.of(scenario.shape());
        } catch (BadInput e) {
            return Optional.empty();
        }
    }
}
