package org.balkline.cli.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.balkline.JoinRule;

/** Reads the joining rules of one scenario. Equal rules share a function, because the solver caches by identity. */
final class Rules {
    /** A rule, with the YAML that gives it and where it was written. */
    record Rule(JoinRule function, String yaml, Origin origin) {}

    private final Map<String, JoinRule> byYaml = new HashMap<>();

    Rule read(Field field) {
        if (field.isList() || field.isNumber()) {
            List<Field> items = field.isList() ? field.items("a list of probabilities") : List.of(field);
            double[] values = new double[items.size()];
            for (int n = 0; n < values.length; n++) {
                values[n] = items.get(n).number();
                if (values[n] < 0 || values[n] > 1) {
                    throw items.get(n).expected("between 0 and 1" + (field.isList() ? " at n = " + n : ""));
                }
            }
            String yaml = field.isList() ? YamlText.list(values) : YamlText.number(values[0]);
            JoinRule function =
                    byYaml.computeIfAbsent(yaml, key -> (n, servers) -> values[Math.min(n, values.length - 1)]);
            return new Rule(function, yaml, field.origin());
        }
        String formula =
                field.text("a number, a list or a formula").replace('−', '-').replaceAll("\\s+", " ");
        // A formula that compiles has no quote or backslash to escape.
        String yaml = '"' + formula + '"';
        return new Rule(byYaml.computeIfAbsent(yaml, key -> Formula.compile(field, formula)), yaml, field.origin());
    }
}
