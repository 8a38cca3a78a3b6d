package org.balkline.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Launcher;
import org.balkline.bench.measure.Measurements.Effort;
import org.balkline.bench.measure.SolveChoice;
import org.balkline.bench.measure.Timing;

/** Large models as users run them, each in a process of its own. */
final class ProcessParts {
    private static final List<String> ORDINARY =
            List.of("20-agents", "50-agents", "1000-agents", "toll-booth", "web-service");

    private static final int TURNS = 3;

    private ProcessParts() {}

    static FigureTable processes(BenchRun run) {
        FigureTable table = run.table("Command", "Seconds");
        row(run, table, "solve", Cases.LARGE_1000, 0.5);
        row(run, table, "solve", "large-call-centre", 1.5);
        row(run, table, "solve", "million", 5);
        ORDINARY.forEach(name -> row(run, table, "solve", "ordinary-" + name, 30));
        row(run, table, "export balked", "large-100000", 20);
        return table;
    }

    static FigureTable longest(BenchRun run) {
        FigureTable table = run.table("Command", "Seconds");
        row(run, table, "solve", "bench/cases/100-agents.yaml", 300);
        row(run, table, "solve", "bench/cases/ten-million.yaml", 60);
        return table;
    }

    private static void row(BenchRun run, FigureTable table, String command, String scenario, double target) {
        String label = "`" + command + "` on `" + scenario + "`";
        double seconds = run.process(command, scenario).seconds();
        table.row(label, seconds);
        run.targets.within(label, seconds, target);
    }

    /** The processes take turns, so that drift in the machine's speed falls on both. */
    static FigureTable threads(BenchRun run) {
        FigureTable table = run.table("`million`", "One thread, seconds", "Two threads", "Times as fast");
        SolveChoice million = SolveChoice.of("million");
        Timing one = run.measure.solve(million.onThreads(1), Effort.SLOW);
        compare(run, table, "a warm solve", one, run.measure.solve(million.onThreads(2), Effort.SLOW));
        List<List<Timing>> turns = List.of(new ArrayList<>(), new ArrayList<>());
        Set<String> outputs = new HashSet<>();
        for (int turn = 0; turn < 2 * TURNS; turn++) {
            String solve = "solve " + Cases.file("million") + " --format csv --threads " + (1 + turn % 2);
            turns.get(turn % 2).add(run.measure.checkout().once(solve));
            outputs.add(lastOutput());
        }
        if (outputs.size() > 1) {
            throw new IllegalStateException("one thread and two give different results for million");
        }
        compare(run, table, "a whole process", Timing.median(turns.get(0)), Timing.median(turns.get(1)));
        return table;
    }

    private static void compare(BenchRun run, FigureTable table, String label, Timing one, Timing two) {
        table.row(label, one.seconds(), two.seconds(), one.over(two));
        run.targets.atLeast("Two threads over one on `million`, " + label, one.over(two), 1.8);
    }

    private static String lastOutput() {
        try {
            return Files.readString(Launcher.OUTPUT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
