package org.balkline.cli.option;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.staff.StaffTargets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The targets and limits that {@code staff} and {@code plan} share. */
public final class TargetOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(
            names = "--max-lost",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "The most who may balk or renege, such as 0.05 or 5%%.")
    private @Nullable Double maxLost;

    @Option(
            names = "--service-level",
            paramLabel = "SHARE",
            converter = Share.class,
            description = "The least who must reach a server within the scenario's wait_target, such as 0.8 or 80%%.")
    private @Nullable Double serviceLevel;

    @Option(names = "--min-servers", paramLabel = "N", description = "The fewest in any period; 1 by default.")
    private int minServers = 1;

    @Option(names = "--max-servers", paramLabel = "N", description = "The most in any period.")
    private @Nullable Integer maxServers;

    /** Whether there is a target on losses or on the service level. */
    public boolean hasTarget() {
        return maxLost != null || serviceLevel != null;
    }

    /** The values, whose ranges are for the library to check. */
    public StaffTargets get() {
        return new StaffTargets(
                maxLost == null ? OptionalDouble.empty() : OptionalDouble.of(maxLost),
                serviceLevel == null ? OptionalDouble.empty() : OptionalDouble.of(serviceLevel),
                minServers,
                maxServers == null ? OptionalInt.empty() : OptionalInt.of(maxServers));
    }

    /** A fault in a value that one of the command's options gave, under the name of that option. Any other as it is. */
    public BadInput underItsOption(BadInput fault) {
        String key = fault.key().orElse("");
        String option = "--" + key.replace('_', '-');
        return command.findOption(option) == null
                ? fault
                : new BadInput(String.valueOf(fault.getMessage()).replaceFirst(key, option));
    }
}
