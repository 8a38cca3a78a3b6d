package org.balkline.cli.batch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.cli.output.Records;

/** What became of one row: its values as the journal holds them, or else why it has none. */
record Outcome(String values, String error, boolean badInput) {
    static Outcome of(Map<String, Object> results) {
        return solved(results.values().stream().map(Records::text).collect(Collectors.joining(",")));
    }

    static Outcome solved(String values) {
        return new Outcome(values, "", false);
    }

    static Outcome failed(String error, boolean badInput) {
        return new Outcome("", error, badInput);
    }

    boolean isSolved() {
        return error.isEmpty();
    }

    /** The values under their names, which are none if the row failed. */
    Map<String, String> cells(List<String> names) {
        Map<String, String> cells = new HashMap<>();
        String[] texts = isSolved() ? values.split(",", -1) : new String[0];
        for (int i = 0; i < texts.length; i++) {
            cells.put(names.get(i), texts[i]);
        }
        return cells;
    }
}
