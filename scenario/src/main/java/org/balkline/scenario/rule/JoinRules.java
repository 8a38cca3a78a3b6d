package org.balkline.scenario.rule;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.balkline.JoinRule;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Origin;

/** Reads the joining rules of one scenario. Equal rules share a function, because the solver caches by identity. */
public final class JoinRules {
    /** A rule, with its text and where it was written. */
    public record Rule(JoinRule function, String text, boolean isFormula, Origin origin) {
        /** A formula that compiles has no quote or backslash to escape. */
        public String yaml() {
            return isFormula ? '"' + text + '"' : text;
        }
    }

    private final Map<String, JoinRule> formulas = new HashMap<>();
    private final Map<String, JoinRule> lists = new HashMap<>();

    public Rule read(InputValue field) {
        return field.isList() || field.isNumber() ? list(field) : formula(field);
    }

    private Rule formula(InputValue field) {
        String text = field.text("a number, a list or a formula")
                .replace('−', '-')
                .replace('–', '-')
                .replaceAll("\\s+", " ");
        JoinRule function = formulas.computeIfAbsent(text, key -> Formula.compile(field, text));
        return new Rule(function, text, true, field.origin());
    }

    private Rule list(InputValue field) {
        List<InputValue> items = field.isList() ? field.items("a list of probabilities") : List.of(field);
        double[] values = new double[items.size()];
        for (int n = 0; n < values.length; n++) {
            values[n] = items.get(n).number();
            if (values[n] < 0 || values[n] > 1) {
                throw items.get(n).expected("between 0 and 1" + (field.isList() ? " at n = " + n : ""));
            }
        }
        String text = field.isList() ? Numbers.list(values) : Numbers.exact(values[0]);
        JoinRule function = lists.computeIfAbsent(text, key -> (n, servers) -> values[Math.min(n, values.length - 1)]);
        return new Rule(function, text, false, field.origin());
    }
}
