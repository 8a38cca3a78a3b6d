package org.balkline.cli.option;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import org.balkline.cli.output.Destination;
import org.balkline.cli.output.Messages;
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

    /** Checks the destination, which may not be one of {@code inputs}. Call it before the work begins. */
    public Destination open(Collection<Path> inputs) {
        Destination destination =
                Destination.of(file, inputs, command.commandLine().getOut());
        warnOfMisleadingName();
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
