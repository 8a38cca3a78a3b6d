package org.balkline.cli.option;

import picocli.CommandLine.Option;

/** {@code --by}, for {@code solve}. */
public final class ByOption {
    private static final String TIME = "time";
    private static final String PERIOD = "period";

    @Option(
            names = "--by",
            paramLabel = "ROW",
            converter = Choices.class,
            description = "time (the default), or period for each period's losses, waits and service level.")
    private String row = TIME;

    /** Whether a row stands for a period. */
    public boolean isPeriod() {
        return row.equals(PERIOD);
    }

    static final class Choices extends Choice<String> {
        Choices() {
            super(new String[] {TIME, PERIOD});
        }
    }
}
