package org.balkline.cli.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.scenario.RowSolver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.ScenarioSource;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.text.Names;

/** A batch's table as its file has it, joined to the scenario that its rows change. Immutable. */
final class BatchTable {
    private final Table table;
    private final RowSolver solver;

    BatchTable(ScenarioSource source, TableSource rowsSource, Map<String, String> headerByKey) {
        Set<String> named = headerByKey.values().stream()
                .filter(name -> !name.isBlank())
                .map(Names::fold)
                .collect(Collectors.toSet());
        table = Table.read(
                rowsSource,
                name -> RowSolver.isKnownHeader(name) || named.contains(Names.fold(name)),
                (named.isEmpty() ? "" : "a column of --column, or ")
                        + "a scenario key, such as joined or service.mean; --column KEY=HEADER reads a column of another name",
                Integer.MAX_VALUE);
        Iterable<List<String>> rows = () -> all().stream().map(this::plainCells).iterator();
        try {
            RowSolver.checkHeader(table.header(), headerByKey);
        } catch (BadInput e) {
            throw rowsSource.origin(table.headerLine()).bad(String.valueOf(e.getMessage()));
        }
        solver = RowSolver.of(source, table.header(), headerByKey, rows);
    }

    RowSolver solver() {
        return solver;
    }

    List<Row> all() {
        return table.rows();
    }

    /** Throws {@link BadInput} for a bad row. */
    Scenario scenario(Row row) {
        return solver.scenario(
                cells(column -> solver.setsKey(column) && !row.cell(column).isEmpty() ? table.value(row, column) : ""));
    }

    /** A row's own cells: labels as they were, and numbers with a decimal point, like the results beside them. */
    List<String> echo(Row row) {
        return cells(column -> solver.setsKey(column) ? plain(row, column) : row.cell(column));
    }

    /** What the user may not have meant. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        table.encodingWarning().ifPresent(warnings::add);
        solver.warnings().forEach(warning -> warnings.add(table.source().name() + ": " + warning));
        Row last = all().get(all().size() - 1);
        if (last.cells().stream().anyMatch(cell -> cell.matches("(?i)((grand )?totals?|sum):?"))) {
            warnings.add(locate(last, "this looks like a row of totals, but is solved like any other"));
        }
        return warnings;
    }

    /** A problem with the row's place in front, unless it is there already. */
    String locate(Row row, String problem) {
        String place = table.source().name() + ", line " + row.line() + ": ";
        return problem.startsWith(place) ? problem : place + problem;
    }

    private List<String> plainCells(Row row) {
        return cells(column -> plain(row, column));
    }

    private List<String> cells(IntFunction<String> byColumn) {
        return IntStream.range(0, table.header().size()).mapToObj(byColumn).toList();
    }

    private String plain(Row row, int column) {
        try {
            return table.value(row, column);
        } catch (BadInput e) {
            return row.cell(column); // The row's error cell says why.
        }
    }
}
