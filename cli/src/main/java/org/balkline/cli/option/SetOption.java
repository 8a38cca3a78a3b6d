package org.balkline.cli.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
        return Assignments.parse("--set", settings, "KEY=VALUE, as in service.cv=2");
    }
}
