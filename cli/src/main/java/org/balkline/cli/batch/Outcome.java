package org.balkline.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.cli.output.Records;

/** What became of one row: its values as the journal holds them, or else why it has none. */
record Outcome(String values, String error, boolean badInput) {
    /** A day this unlikely may deserve a warning. */
    private static final double SUSPECT = Math.log(1e-5);

    /** Joins the results in the order of the names. They are URL-encoded, so that a warning has no comma or space. */
    static Outcome of(Map<String, Object> results, List<String> names) {
        return solved(names.stream()
                .map(name -> URLEncoder.encode(Records.text(results.get(name)), UTF_8))
                .collect(Collectors.joining(",")));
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
        for (int i = 0; i < Math.min(texts.length, names.size()); i++) {
            cells.put(names.get(i), URLDecoder.decode(texts[i], UTF_8));
        }
        return cells;
    }

    /** Whether these values will do for the columns. Release 0.1.0 kept fewer, and none that says whether to warn. */
    boolean fills(List<String> columns, List<String> names) {
        Map<String, String> cells = cells(names);
        return names.stream()
                .filter(name -> columns.contains(name) && !cells.containsKey(name))
                .allMatch(name -> name.equals("warning") && Double.parseDouble(cells.get("log_probability")) > SUSPECT);
    }
}
