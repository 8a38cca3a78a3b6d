package org.balkline.bench;

import java.io.PrintStream;
import java.nio.file.Path;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.figures.ManualPage;
import org.balkline.bench.figures.SpeedTargets;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Measurements;
import org.balkline.bench.measure.Timing;

/** What the parts of one run share. */
final class BenchRun {
    static final ManualPage PERFORMANCE = new ManualPage(Path.of("docs/performance.md"));
    static final ManualPage README = new ManualPage(Path.of("README.md"));

    final Measurements measure = new Measurements();
    final SpeedTargets targets = new SpeedTargets(measure.peak());

    /** Whether the figures go into the manual. */
    final boolean writes;

    private final PrintStream out;

    BenchRun(PrintStream out, boolean writes) {
        this.out = out;
        this.writes = writes;
    }

    FigureTable table(String label, String... columns) {
        return new FigureTable(out, label, columns);
    }

    /** A whole process of this checkout. */
    Timing process(String command, String scenario) {
        return measure.checkout().time(command + " " + Cases.file(scenario));
    }

    /** The unit in which the costs of other commands are stated. */
    Timing papersExample() {
        return process("solve", "examples/paper.yaml");
    }
}
