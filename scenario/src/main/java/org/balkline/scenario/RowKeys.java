package org.balkline.scenario;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.yaml.Keys;

/** A batch's header, with its columns sorted into those that set a scenario key and labels. Immutable. */
final class RowKeys {
    private final List<String> header;
    private final Map<String, Integer> columnByKey = new LinkedHashMap<>();

    RowKeys(List<String> header) {
        this.header = List.copyOf(header);
        for (int column = 0; column < header.size(); column++) {
            Optional<String> key = Keys.dotted(header.get(column));
            if (key.isPresent() && columnByKey.put(key.get(), column) != null) {
                throw new BadInput("two columns set " + key.get());
            }
        }
    }

    boolean sets(String key) {
        return columnByKey.containsKey(key);
    }

    boolean isKey(int column) {
        return columnByKey.containsValue(column);
    }

    /** What a row sets. An empty cell is refused: it may be a missing count as well as a wish for the default. */
    Map<String, String> overrides(List<String> cells) {
        Map<String, String> overrides = new HashMap<>();
        columnByKey.forEach((key, column) -> {
            if (column >= cells.size() || cells.get(column).isBlank()) {
                throw new BadInput(header.get(column) + ": the cell is empty", key);
            }
            overrides.put(key, cells.get(column));
        });
        return overrides;
    }

    /** The header, with {@code input_} before any label that an added column would hide. */
    List<String> header(List<String> added) {
        Set<String> taken = new HashSet<>(added);
        taken.addAll(header);
        List<String> renamed = new ArrayList<>();
        for (String name : header) {
            String free = name;
            while (added.contains(name) && !taken.add(free)) {
                free = "input_" + free;
            }
            renamed.add(free);
        }
        return renamed;
    }

    /** The labels that the user may have meant as keys. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            String name = header.get(column);
            if (!isKey(column)) {
                Scenario.similarKey(name)
                        .filter(key -> !sets(key))
                        .ifPresent(key -> warnings.add("the column " + quote(name)
                                + " is a label and sets nothing; did you mean " + key + "?"));
            }
        }
        return warnings;
    }
}
