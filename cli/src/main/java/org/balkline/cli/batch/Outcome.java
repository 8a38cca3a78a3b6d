package org.balkline.cli.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.balkline.Solution;
import org.balkline.cli.output.ResultField;
import org.balkline.scenario.text.Numbers;

/** What became of one row: its values, separated by commas, or else why it has none. */
record Outcome(String values, String error, boolean badInput) {
    static Outcome of(Solution solution) {
        return solved(Numbers.exact(solution.logProbability()) + ","
                + String.join(",", ResultField.cells(solution.atHorizon())));
    }

    static Outcome solved(String values) {
        return new Outcome(values, "", false);
    }

    static Outcome failed(String error, boolean badInput) {
        return new Outcome("", error, badInput);
    }

    /** The names of the values that J moments give. */
    static List<String> columns(int moments) {
        List<String> columns = new ArrayList<>(List.of("log_probability"));
        columns.addAll(ResultField.columns(moments));
        return columns;
    }

    boolean isSolved() {
        return error.isEmpty();
    }

    /** The values under wider or equal columns, with empty cells where this row has none. */
    List<String> cells(int moments, List<String> columns) {
        if (!isSolved()) {
            return Collections.nCopies(columns.size(), "");
        }
        List<String> names = columns(moments);
        List<String> cells = List.of(values.split(",", -1));
        return columns.stream()
                .map(name -> names.contains(name) ? cells.get(names.indexOf(name)) : "")
                .toList();
    }
}
