package org.balkline.scenario.records.layout;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.ColumnRoles;
import org.balkline.scenario.table.DecimalMark;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.YamlNode;

/** The rows that {@code where} keeps. Letter case does not matter, and 1.0 is 1. */
public final class RowFilter {
    private static final int REMEMBERED = 10_000;

    private record Test(InputValue field, int column, Set<String> values, boolean keep, Map<String, Boolean> seen) {
        boolean passes(String cell) {
            Boolean known = seen.get(cell);
            boolean passes = known != null ? known : values.contains(plain(cell)) == keep;
            if (known == null && seen.size() < REMEMBERED) {
                seen.put(cell, passes);
            }
            return passes;
        }
    }

    private final List<Test> tests = new ArrayList<>();

    public RowFilter(Table table, InputValue history) {
        for (String header : namedIn(history)) {
            InputValue field = history.require("where").require(header);
            InputValue wanted = field.isMapping()
                    ? field.withKeys(List.of("not"), "{not: VOID}").require("not")
                    : field;
            Set<String> values = (wanted.isList() ? wanted.items("a list of values") : List.of(wanted))
                    .stream()
                            .map(value -> value.node() instanceof YamlNode.Scalar scalar
                                    ? plain(scalar.text())
                                    : value.text("a cell's text"))
                            .collect(Collectors.toSet());
            tests.add(new Test(
                    field, ColumnRoles.find(table, header, field), values, !field.isMapping(), new HashMap<>()));
        }
    }

    /** The headers that {@code where} names. */
    public static List<String> namedIn(InputValue history) {
        return history.get("where")
                .map(where -> {
                    if (where.node() instanceof YamlNode.Mapping mapping) {
                        return List.copyOf(mapping.entries().keySet());
                    }
                    throw where.expected("headers and values such as {outcome: AGENT}");
                })
                .orElse(List.of());
    }

    public boolean keeps(Row row) {
        boolean kept = true;
        for (Test test : tests) {
            kept &= test.passes(row.cell(test.column));
        }
        return kept;
    }

    public boolean reads(int column) {
        return tests.stream().anyMatch(test -> test.column == column);
    }

    /** Whether the values to keep are listed for a column, so that nothing is left to judge in it. */
    public boolean chooses(int column) {
        return tests.stream().anyMatch(test -> test.column == column && test.keep);
    }

    /** The error for a file of which no row was kept. */
    public BadInput keptNothing() {
        Test test = tests.stream()
                .filter(candidate -> !candidate.seen.containsValue(true))
                .findFirst()
                .orElse(tests.get(0));
        return test.field.bad("keeps no row; the column holds " + held(test));
    }

    /** A value that no cell has is most often misspelt, and then the wrong rows are counted. */
    public void warnOfUnusedValues(Remarks remarks) {
        for (Test test : tests) {
            Set<String> unused = new TreeSet<>(test.values);
            test.seen.keySet().forEach(cell -> unused.remove(plain(cell)));
            if (!unused.isEmpty() && test.seen.size() < REMEMBERED) {
                remarks.warn(test.field.key() + " names " + quote(Remarks.listed(unused))
                        + ", which no row has; the column holds " + held(test));
            }
        }
    }

    private static String held(Test test) {
        return Remarks.listed(
                test.seen.keySet().stream().sorted().map(BadInput::quote).toList());
    }

    private static String plain(String cell) {
        return DecimalMark.readEither(cell)
                .map(DecimalMark::plain)
                .orElseGet(() -> cell.strip().toLowerCase(Locale.ROOT));
    }
}
