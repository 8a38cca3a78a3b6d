package org.balkline.cli.option;

import java.nio.file.Path;
import java.util.Collection;
import org.balkline.cli.output.Destination;
import picocli.CommandLine.Model.CommandSpec;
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
        return Destination.of(file, inputs, command.commandLine().getOut());
    }
}
