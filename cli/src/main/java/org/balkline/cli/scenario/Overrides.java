package org.balkline.cli.scenario;

import static org.balkline.cli.table.BadInput.quote;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.balkline.cli.table.BadInput;

/** Values that replace the file's, by dotted key. Each is YAML, and an empty one or null removes its key. */
record Overrides(Map<String, Node> values) {
    static Overrides parse(Path file, Map<String, String> written) {
        // Sorted, so that service comes before service.cv and does not undo it.
        Map<String, Node> values = new TreeMap<>();
        written.forEach((name, text) -> {
            String key = Keys.dotted(name)
                    .orElseThrow(() -> BadInput.in(
                            file, "cannot set the unknown key " + quote(name) + "; " + Keys.advice(name, Keys.DOTTED)));
            var origin = new Origin(file + " with " + quote(key + "=" + text), 0);
            Node value = text.isBlank() ? new Node.Null(origin) : valueOf(text, origin);
            if (values.put(key, value) != null) {
                throw origin.bad(key, "is set twice");
            }
        });
        return new Overrides(values);
    }

    /** To YAML a spreadsheet's #N/A is a comment, which would remove the key. */
    private static Node valueOf(String text, Origin origin) {
        return text.strip().startsWith("#")
                ? new Node.Scalar(origin, text.strip())
                : YamlTree.parse(text, line -> origin);
    }

    Node applyTo(Node root) {
        Node changed = root;
        for (Map.Entry<String, Node> entry : values.entrySet()) {
            changed = put(changed, "", List.of(entry.getKey().split("\\.", -1)), entry.getValue());
        }
        return changed;
    }

    /** Whether one of these gives the key a value. */
    boolean sets(String key) {
        return values.containsKey(key) && !(values.get(key) instanceof Node.Null);
    }

    private static Node put(Node parent, String name, List<String> path, Node value) {
        if (path.isEmpty()) {
            return value;
        }
        Map<String, Node> entries = new LinkedHashMap<>();
        if (parent instanceof Node.Mapping mapping) {
            entries.putAll(mapping.entries());
        } else if (name.equals("periods") && parent instanceof Node.Scalar) {
            entries.put("file", parent);
        } else if (value instanceof Node.Null && !name.equals("columns")) {
            return parent;
        }
        String first = path.get(0);
        Node child = entries.getOrDefault(first, new Node.Null(value.origin()));
        entries.put(first, put(child, first, path.subList(1, path.size()), value));
        return new Node.Mapping(parent instanceof Node.Mapping ? parent.origin() : value.origin(), entries);
    }
}
