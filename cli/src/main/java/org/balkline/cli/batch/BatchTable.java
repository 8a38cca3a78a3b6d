package org.balkline.cli.batch;

import static org.balkline.scenario.input.BadInput.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;

/** A batch's table, with its columns sorted into those that set a scenario key and labels. Immutable. */
final class BatchTable {
    private final Table table;
    private final Map<String, Integer> columnByKey = new LinkedHashMap<>();

    BatchTable(Path file) {
        table = Table.read(file, Scenario::isKey, "a scenario key, such as joined or service.mean", Integer.MAX_VALUE);
        for (int column = 0; column < table.header().size(); column++) {
            Optional<String> key = Scenario.keyOf(table.header().get(column));
            if (key.isPresent() && columnByKey.put(key.get(), column) != null) {
                throw BadInput.at(file, table.headerLine(), "two columns set " + key.get());
            }
        }
    }

    List<Row> all() {
        return table.rows();
    }

    boolean sets(String key) {
        return columnByKey.containsKey(key);
    }

    /** What a row sets. An empty cell is refused: it may be a missing count as well as a wish for the default. */
    Map<String, String> overrides(Row row) {
        Map<String, String> overrides = new HashMap<>();
        columnByKey.forEach((key, column) -> overrides.put(key, table.value(row, column)));
        return overrides;
    }

    /** The header, with {@code input_} before any label that an added column would hide. */
    List<String> header(List<String> added) {
        Set<String> taken = new HashSet<>(added);
        taken.addAll(table.header());
        List<String> header = new ArrayList<>();
        for (String name : table.header()) {
            String free = name;
            while (added.contains(name) && !taken.add(free)) {
                free = "input_" + free;
            }
            header.add(free);
        }
        return header;
    }

    /** A row's own cells: labels as they were, and numbers with a decimal point, like the results beside them. */
    List<String> cells(Row row) {
        return IntStream.range(0, table.header().size())
                .mapToObj(column -> columnByKey.containsValue(column) ? plain(row, column) : row.cell(column))
                .toList();
    }

    /** What the user may not have meant. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        table.encodingWarning().ifPresent(warnings::add);
        for (String name : table.header()) {
            Scenario.similarKey(name)
                    .filter(key -> !Scenario.isKey(name) && !sets(key))
                    .ifPresent(key -> warnings.add(table.file() + ": the column " + quote(name)
                            + " is a label and sets nothing; did you mean " + key + "?"));
        }
        Row last = all().get(all().size() - 1);
        if (last.cells().stream().anyMatch(cell -> cell.matches("(?i)((grand )?totals?|sum):?"))) {
            warnings.add(locate(last, "this looks like a row of totals, but is solved like any other"));
        }
        return warnings;
    }

    /** A problem with the row's place in front, unless it is there already. */
    String locate(Row row, String problem) {
        String place = table.file() + ", line " + row.line() + ": ";
        return problem.startsWith(place) ? problem : place + problem;
    }

    private String plain(Row row, int column) {
        try {
            return table.value(row, column);
        } catch (BadInput e) {
            return row.cell(column); // The row's error cell says why.
        }
    }
}
