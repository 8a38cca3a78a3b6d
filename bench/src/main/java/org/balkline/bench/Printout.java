package org.balkline.bench;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.balkline.bench.Measurements.Timing;

/** Prints each measurement as it comes, and keeps the ratios for a table at the end. */
final class Printout {
    private static final String TARGET = "%-54s %10s  %-16s %s";

    private final PrintStream out;
    private final List<String> targets = new ArrayList<>();

    Printout(PrintStream out) {
        this.out = out;
    }

    void heading(String text) {
        out.println();
        out.println(text);
    }

    void line(String label, String text) {
        out.printf(Locale.ROOT, "  %-46s %s%n", label, text);
    }

    Timing timing(String label, Timing timing) {
        String spread = Double.isNaN(timing.spread()) ? "one run" : format("range %.0f%%", 100 * timing.spread());
        String work = timing.updates() > 0
                ? format("%9.2e updates, %5.2f billion a second", timing.updates(), timing.updatesPerSecond() / 1e9)
                : "";
        line(label, format("%9.3g s  %-11s %s", timing.seconds(), spread, work).stripTrailing());
        return timing;
    }

    void atLeast(String what, double value, double target) {
        target(what, value, format("at least %.3g", target), value >= target ? "met" : "MISSED");
    }

    void atMost(String what, double value, double target) {
        target(what, value, format("at most %.3g", target), value <= target ? "met" : "MISSED");
    }

    void target(String what, double value, String target, String verdict) {
        targets.add(format(TARGET, what, format("%.3g", value), target, verdict).stripTrailing());
    }

    void notMeasured(String what, String why) {
        targets.add(format(TARGET, what, "", "not measured:", why));
    }

    void printTargets() {
        if (!targets.isEmpty()) {
            heading(format(TARGET, "Ratio", "Measured", "Target", "").stripTrailing());
            targets.forEach(out::println);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a new dependency.
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
