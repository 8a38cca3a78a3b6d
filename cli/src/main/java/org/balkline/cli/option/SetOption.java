package org.balkline.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.balkline.scenario.ScenarioSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code --set}. */
public final class SetOption {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Replace a value of the scenario, as in service.cv=2. Repeatable.")
    private List<String> settings = new ArrayList<>();

    /** A scenario's file with these values, whose messages name this command's flags. */
    public ScenarioSource source(Path file) {
        return read(file, ScenarioSource::of);
    }

    /** As {@link #source}, where the file may also be a log with no scenario. */
    public ScenarioSource scenarioOrLog(Path file) {
        return read(file, ScenarioSource::ofScenarioOrLog);
    }

    private ScenarioSource read(Path file, Function<Path, ScenarioSource> reader) {
        Map<String, String> overrides = overrides();
        List<String> typed = command.root().commandLine().getParseResult().originalArgs();
        return reader.apply(file).calledFrom(new ShellCaller(typed)).with(overrides);
    }

    /** The values by key, in the order given. A later setting of a key replaces an earlier one. */
    public Map<String, String> overrides() {
        return Assignments.parse("--set", settings, "KEY=VALUE, as in service.cv=2");
    }
}
