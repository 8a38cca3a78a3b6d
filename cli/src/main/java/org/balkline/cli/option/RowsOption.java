package org.balkline.cli.option;

import org.balkline.scenario.Estimate;
import picocli.CommandLine.Option;

/** {@code --by}, for the days of a history. */
public final class RowsOption {
    @Option(
            names = "--by",
            paramLabel = "ROW",
            converter = Choices.class,
            description = "day (the default), or period for a row for each interval of each day.")
    private Estimate.By by = Estimate.By.DAY;

    /** What a row stands for. */
    public Estimate.By get() {
        return by;
    }

    static final class Choices extends Choice<Estimate.By> {
        Choices() {
            super(Estimate.By.values());
        }
    }
}
