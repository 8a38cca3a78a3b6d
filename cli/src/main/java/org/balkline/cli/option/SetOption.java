package org.balkline.cli.option;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.balkline.scenario.input.BadInput;
import picocli.CommandLine.Option;

/** {@code --set}. */
public final class SetOption {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a value of the scenario, as in service.cv=2. Repeatable.")
    private List<String> settings = new ArrayList<>();

    /** The values by key, in the order given. A later setting of a key replaces an earlier one. */
    public Map<String, String> overrides() {
        Map<String, String> overrides = new LinkedHashMap<>();
        for (String setting : settings) {
            int equals = setting.indexOf('=');
            if (equals < 1) {
                throw new BadInput("--set: '" + setting + "' is not KEY=VALUE, as in service.cv=2");
            }
            overrides.put(setting.substring(0, equals).strip(), setting.substring(equals + 1));
        }
        return overrides;
    }
}
