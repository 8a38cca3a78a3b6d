package org.balkline.bench.figures;

import static org.balkline.bench.figures.FigureTable.rounded;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Holds figures against the project's targets. A miss is not a failure. */
public final class SpeedTargets {
    /** Targets in seconds are stated for cores that do this many multiply-adds a second. */
    private static final double STATED_PEAK = 54e9;

    private final double slowness;
    private final List<String> unprinted = new ArrayList<>();
    private final List<String> misses = new ArrayList<>();
    private int count;

    /** Without a measured peak, which is then NaN, times are held to their targets as stated. */
    public SpeedTargets(double peak) {
        slowness = Double.isNaN(peak) ? 1 : STATED_PEAK / peak;
    }

    public void atLeast(String what, double value, double target) {
        add(what, value, "at least " + rounded(target), value >= target);
    }

    public void atMost(String what, double value, double target) {
        add(what, value, "at most " + rounded(target), value <= target);
    }

    /** Scales the target by the peak of this machine. */
    public void within(String what, double seconds, double stated) {
        atMost(what + ", seconds", seconds, stated * slowness);
    }

    private void add(String what, double value, String target, boolean met) {
        String verdict = Double.isNaN(value) ? "not measured" : met ? "met" : "MISSED";
        String line = String.format(Locale.ROOT, "%-80s %8s  %-15s %s", what, rounded(value), target, verdict);
        unprinted.add(line);
        count++;
        if (!met) {
            misses.add(line);
        }
    }

    /** Prints the targets that were added since the last call. */
    public void printNew(PrintStream out) {
        unprinted.forEach(out::println);
        unprinted.clear();
    }

    public void printMisses(PrintStream out) {
        out.println("\n" + (count - misses.size()) + " of " + count
                + " targets met, with those in seconds multiplied by " + rounded(slowness) + " for this core's peak");
        misses.forEach(out::println);
    }
}
