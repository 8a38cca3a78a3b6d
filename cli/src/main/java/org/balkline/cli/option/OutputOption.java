package org.balkline.cli.option;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
import org.balkline.scenario.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code -o}. */
public final class OutputOption {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the result to this file, not to standard output.")
    private Path file = Path.of("-");

    private final Set<Path> written = new HashSet<>();

    /** Checks the destination, which may not be one of {@code inputs}. Call it before the work begins. */
    public Destination open(Collection<Path> inputs) {
        Destination destination = checked(file, inputs);
        warnOfMisleadingName();
        return destination;
    }

    /** As {@link #open}, for the file that another option names, if it does. No two outputs may share a file. */
    public Optional<Destination> also(@Nullable Path name, Collection<Path> inputs) {
        return Optional.ofNullable(name).map(given -> checked(given, inputs));
    }

    private Destination checked(Path name, Collection<Path> inputs) {
        Destination destination =
                Destination.of(name, inputs, command.commandLine().getOut());
        if (destination
                .file()
                .filter(path -> !written.add(path.toAbsolutePath().normalize()))
                .isPresent()) {
            throw BadInput.in(name, "is named for two outputs");
        }
        return destination;
    }

    /** People expect {@code -o x.csv} to choose CSV, but a script's output must not depend on a file's name. */
    private void warnOfMisleadingName() {
        OptionSpec option = command.findOption("--format");
        if (command.commandLine().getParseResult().hasMatchedOption(option)) {
            return;
        }
        String format = String.valueOf(option.<Object>getValue());
        String name = file.toString().toLowerCase(Locale.ROOT);
        if ((name.endsWith(".csv") || name.endsWith(".json")) && !name.endsWith("." + format)) {
            Messages.print(
                    command.commandLine().getErr(),
                    "warning: " + file + " gets the " + format + " format, which --format chooses and not the name");
        }
    }
}
