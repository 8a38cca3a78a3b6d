package org.balkline.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.scenario.input.Caller;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Origin;
import org.balkline.scenario.yaml.YamlNode;
import org.balkline.scenario.yaml.YamlTree;

/** Words advice as the keyword arguments of a Python function. */
public final class PythonCaller implements Caller {
    /** Has no state. */
    public PythonCaller() {}

    @Override
    public String settings(Map<String, String> values) {
        List<String> arguments = new ArrayList<>();
        List<String> dotted = new ArrayList<>();
        values.forEach((key, yaml) -> {
            String value = yaml.isBlank() ? "None" : literal(YamlTree.parse(yaml, line -> new Origin(key, 0)));
            if (key.contains(".")) {
                dotted.add(text(key) + ": " + value);
            } else {
                arguments.add(key + "=" + value);
            }
        });
        if (!dotted.isEmpty()) {
            arguments.add("**{" + String.join(", ", dotted) + "}");
        }
        return String.join(", ", arguments);
    }

    private static String literal(YamlNode node) {
        if (node instanceof YamlNode.Mapping mapping) {
            return mapping.entries().entrySet().stream()
                    .map(entry -> text(entry.getKey()) + ": " + literal(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (node instanceof YamlNode.Sequence list) {
            return list.items().stream().map(PythonCaller::literal).collect(Collectors.joining(", ", "[", "]"));
        }
        if (node instanceof YamlNode.Scalar scalar) {
            return new InputValue("", node).isNumber() ? scalar.text() : text(scalar.text());
        }
        return "None";
    }

    private static String text(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
