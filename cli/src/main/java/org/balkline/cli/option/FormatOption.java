package org.balkline.cli.option;

import org.balkline.cli.output.OutputFormat;
import picocli.CommandLine.Option;

/** {@code --format}. */
public final class FormatOption {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            converter = Choices.class,
            description = "table (the default), csv or json.")
    private OutputFormat format = OutputFormat.TABLE;

    /** The format asked for. */
    public OutputFormat get() {
        return format;
    }

    static final class Choices extends Choice<OutputFormat> {
        Choices() {
            super(OutputFormat.values());
        }
    }
}
