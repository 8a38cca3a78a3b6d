package org.balkline.bench;

import java.io.PrintStream;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.figures.Manual;
import org.balkline.bench.figures.SpeedTargets;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Measurements;
import org.balkline.bench.measure.Timing;

/** What the parts of one run share. */
final class BenchRun {
    final PrintStream out;
    final Manual manual;
    final Measurements measure;
    final SpeedTargets targets;

    /** @param peak one core's multiply-adds a second */
    BenchRun(PrintStream out, Manual manual, Measurements measure, double peak) {
        this.out = out;
        this.manual = manual;
        this.measure = measure;
        targets = new SpeedTargets(peak);
    }

    /** The first, or in a trial the second. */
    <T> T sized(T full, T small) {
        return measure.trial ? small : full;
    }

    FigureTable table(String label, String... columns) {
        return new FigureTable(out, label, columns);
    }

    /** A whole process of this checkout. */
    Timing process(String command, String scenario) {
        return measure.checkout().time(command + " " + Cases.file(scenario));
    }
}
