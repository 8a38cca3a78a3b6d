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

    private static final int TURNS = 2;

    private ProcessParts() {}

    static FigureTable processes(BenchRun run) {
        FigureTable table = run.table("Command", "Seconds");
        row(run, table, "solve", Cases.LARGE_1000, 0.5);
        row(run, table, "solve", "large-call-centre", 1.5);
        row(run, table, "solve", run.sized("million", "large-10000"), 1);
        row(run, table, "solve", run.sized("bench/cases/hundred-million.yaml", Cases.LARGE_1000), 1.5);
        run.sized(ORDINARY, List.<String>of()).forEach(name -> row(run, table, "solve", "ordinary-" + name, 5));
        row(run, table, "solve", run.sized("bench/cases/100-agents.yaml", Cases.LARGE_1000), 25);
        row(run, table, "solve --set demand_cv=0.1", run.sized("large-erlang-a", Cases.LARGE_1000), 6);
        row(run, table, "export balked", run.sized("large-100000", Cases.LARGE_1000), 20);
        return table;
    }

    private static void row(BenchRun run, FigureTable table, String command, String scenario, double target) {
        String label = "`" + command + "` on `" + scenario + "`";
        double seconds = run.process(command, scenario).seconds();
        table.row(label, seconds);
        run.targets.within(label, seconds, target);
    }

    static FigureTable threads(BenchRun run) {
        FigureTable table = run.table("Case", "One thread, seconds", "Two threads", "Times as fast");
        String name = run.sized("ordinary-50-agents", Cases.LARGE_1000);
        SolveChoice choice = SolveChoice.of(name);
        Timing one = run.measure.solve(choice.onThreads(1), Effort.ONCE);
        Timing two = run.measure.solve(choice.onThreads(2), Effort.ONCE);
        compare(run, table, "`" + name + "`, the solve alone", one, two);
        List<List<Timing>> turns = takeTurns(run, name);
        compare(
                run,
                table,
                "`" + name + "`, a whole process",
                Timing.median(turns.get(0)),
                Timing.median(turns.get(1)));
        return table;
    }

    /** The times on one thread and on two. They take turns, so that drift in the machine's speed falls on both. */
    private static List<List<Timing>> takeTurns(BenchRun run, String name) {
        List<List<Timing>> turns = List.of(new ArrayList<>(), new ArrayList<>());
        Set<String> outputs = new HashSet<>();
        for (int turn = 0; turn < 2 * run.sized(TURNS, 1); turn++) {
            String solve = "solve " + Cases.file(name) + " --format csv --threads " + (1 + turn % 2);
            turns.get(turn % 2).add(run.measure.checkout().once(solve));
            outputs.add(lastOutput());
        }
        if (outputs.size() > 1) {
            throw new IllegalStateException("one thread and two give different results for " + name);
        }
        return turns;
    }

    private static void compare(BenchRun run, FigureTable table, String label, Timing one, Timing two) {
        table.row(label, one.seconds(), two.seconds(), one.over(two));
        run.targets.atLeast("Two threads over one: " + label, one.over(two), 1.8);
    }

    private static String lastOutput() {
        try {
            return Files.readString(Launcher.OUTPUT);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
