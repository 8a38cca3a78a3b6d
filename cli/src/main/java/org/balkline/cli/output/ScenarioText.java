package org.balkline.cli.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.scenario.input.BadInput;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Parts of a scenario that a command prints. */
public final class ScenarioText {
    private ScenarioText() {}

    /** One YAML comment for each note. */
    public static String comments(List<String> notes) {
        return notes.stream().map(note -> "# " + BadInput.oneLine(note) + "\n").collect(Collectors.joining());
    }

    /** The same scenario as JSON. */
    public static Destination.Content json(String yaml) {
        Object tree = new Load(LoadSettings.builder()
                        .setCodePointLimit(yaml.length() + 1)
                        .build())
                .loadFromString(yaml);
        return out -> JsonText.write(finite(tree), out);
    }

    /** JSON has no infinity, and a scenario takes YAML's word for it in quotes too. */
    private static Object finite(Object tree) {
        if (tree instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, value) -> copy.put(key, value == null ? null : finite(value)));
            return copy;
        }
        if (tree instanceof List<?> list) {
            return list.stream().map(item -> item == null ? null : finite(item)).toList();
        }
        return tree instanceof Double number && number.isInfinite() ? ".inf" : tree;
    }
}
