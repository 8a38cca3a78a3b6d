package org.balkline.cli.option;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.balkline.scenario.input.BadInput;

/** Reads the values of a repeatable option of the form KEY=VALUE. */
public final class Assignments {
    private Assignments() {}

    /** The values by key, in the order given. A later value for a key replaces an earlier one. */
    public static Map<String, String> parse(String option, List<String> written, String form) {
        Map<String, String> values = new LinkedHashMap<>();
        for (String one : written) {
            int equals = one.indexOf('=');
            if (equals < 1) {
                throw new BadInput(option + ": '" + one + "' is not " + form);
            }
            values.put(one.substring(0, equals).strip(), one.substring(equals + 1));
        }
        return values;
    }
}
