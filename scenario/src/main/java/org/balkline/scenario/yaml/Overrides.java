package org.balkline.scenario.yaml;

import static org.balkline.scenario.input.BadInput.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.input.Caller;

/**
 * Values that replace the file's, by dotted key. Each is YAML, and an empty one or null removes its key.
 *
 * @param caller words the advice to set more of them
 */
public record Overrides(Map<String, YamlNode> values, Caller caller) {
    public static final Overrides NONE = new Overrides(Map.of(), Caller.JAVA);

    /** Messages call the scenario by the name of its {@code source}. */
    public static Overrides parse(String source, Map<String, String> written) {
        // Sorted, so that service comes before service.cv and does not undo it.
        Map<String, YamlNode> values = new TreeMap<>();
        written.forEach((name, text) -> {
            String key = Keys.dotted(name)
                    .orElseThrow(() -> new BadInput(
                            source + ": cannot set the unknown key " + quote(name) + "; "
                                    + Keys.advice(name, Keys.DOTTED),
                            name));
            var origin = new Origin(source + " with " + quote(key + "=" + text), 0);
            YamlNode value = text.isBlank() ? new YamlNode.Null(origin) : valueOf(text, origin);
            if (values.put(key, value) != null) {
                throw origin.bad(key, "is set twice");
            }
        });
        return new Overrides(values, Caller.JAVA);
    }

    /** To YAML a spreadsheet's #N/A is a comment, which would remove the key. */
    private static YamlNode valueOf(String text, Origin origin) {
        return text.strip().startsWith("#")
                ? new YamlNode.Scalar(origin, text.strip())
                : YamlTree.parse(text, line -> origin);
    }

    public YamlNode applyTo(YamlNode root) {
        YamlNode changed = root;
        for (Map.Entry<String, YamlNode> entry : values.entrySet()) {
            // The names under uncertain are themselves dotted keys.
            int parts = entry.getKey().startsWith("uncertain.") ? 2 : -1;
            changed = put(changed, "", List.of(entry.getKey().split("\\.", parts)), entry.getValue());
        }
        return changed;
    }

    /** These and later ones. */
    public Overrides and(Overrides later) {
        Map<String, YamlNode> all = new TreeMap<>(values);
        all.putAll(later.values);
        return new Overrides(all, caller);
    }

    /** Whether one of these gives the key a value. */
    public boolean sets(String key) {
        return values.containsKey(key) && !(values.get(key) instanceof YamlNode.Null);
    }

    private static YamlNode put(YamlNode parent, String name, List<String> path, YamlNode value) {
        if (path.isEmpty()) {
            return value;
        }
        Map<String, YamlNode> entries = new LinkedHashMap<>();
        if (parent instanceof YamlNode.Mapping mapping) {
            entries.putAll(mapping.entries());
        } else if ((name.equals("periods") || name.equals("history")) && parent instanceof YamlNode.Scalar) {
            entries.put("file", parent);
        } else if (value instanceof YamlNode.Null && !name.equals("columns")) {
            return parent;
        }
        String first = path.get(0);
        YamlNode child = entries.getOrDefault(first, new YamlNode.Null(value.origin()));
        entries.put(first, put(child, first, path.subList(1, path.size()), value));
        return new YamlNode.Mapping(parent instanceof YamlNode.Mapping ? parent.origin() : value.origin(), entries);
    }
}
