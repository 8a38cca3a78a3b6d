package org.balkline.cli.option;

import java.util.Locale;
import picocli.CommandLine.Option;

/** {@code --format}. */
public final class FormatOption {
    /** The forms of a result. */
    public enum Format {
        TABLE,
        CSV,
        JSON;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            converter = Choices.class,
            description = "table (the default), csv or json.")
    private Format format = Format.TABLE;

    /** The format asked for. */
    public Format get() {
        return format;
    }

    static final class Choices extends Choice<Format> {
        Choices() {
            super(Format.values());
        }
    }
}
