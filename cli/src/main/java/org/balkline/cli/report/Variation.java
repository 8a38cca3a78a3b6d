package org.balkline.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.balkline.scenario.input.BadInput;

/** Several values of one key, as {@code --vary} gives them. */
record Variation(String key, List<String> values) {
    /** Splits at the commas outside brackets, so that a value may be a formula, a list or a mapping. */
    static Variation parse(String text) {
        int equals = text.indexOf('=');
        if (equals < 1 || text.substring(equals + 1).isBlank()) {
            throw new BadInput(
                    "--vary: " + BadInput.quote(text) + " is not KEY=VALUE,VALUE, as in arrival_rate=0.5,1.1");
        }
        List<String> values = new ArrayList<>();
        int from = equals + 1;
        int depth = 0;
        for (int i = from; i < text.length(); i++) {
            char c = text.charAt(i);
            if ("([{".indexOf(c) >= 0) {
                depth++;
            } else if (")]}".indexOf(c) >= 0) {
                depth--;
            } else if (c == ',' && depth == 0) {
                values.add(text.substring(from, i).strip());
                from = i + 1;
            }
        }
        values.add(text.substring(from).strip());
        if (values.contains("")) {
            throw new BadInput("--vary: " + BadInput.quote(text) + " has an empty value; null leaves the key out");
        }
        return new Variation(text.substring(0, equals).strip(), values);
    }
}
