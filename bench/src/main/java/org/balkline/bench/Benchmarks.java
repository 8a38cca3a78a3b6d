package org.balkline.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.balkline.Backend;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.measure.Launcher;
import org.balkline.bench.measure.SolveChoice;

/** What {@code bench/run} starts, in the project's root. */
public final class Benchmarks {
    /** Its name is also that of its block in {@code docs/performance.md}. */
    record Part(String name, String about, Function<BenchRun, FigureTable> run) {}

    private static final Part LONGEST =
            new Part("longest", "K = 10,000,000 and 100 agents; only when named", ProcessParts::longest);

    static final List<Part> PARTS = List.of(
            new Part("size", "time against K for both engines, the release and two baselines", SizeParts::size),
            new Part("updates", "the work against K", SizeParts::updates),
            new Part("processes", "large and ordinary models as whole processes", ProcessParts::processes),
            new Part("threads", "two threads against one", ProcessParts::threads),
            new Part("days", "reneging, counts by half hour and demand that varies", DayParts::days),
            new Part("commands", "estimate and staff", DayParts::commands),
            new Part("release", "other shapes, beside the release " + Launcher.RELEASE, ReleasePart::compare),
            new Part("kernels", "each back end's kernels, and their share of the peak", KernelPart::compare),
            LONGEST);

    private Benchmarks() {}

    /** Runs the parts that are named, or the usual ones. A part that fails does not stop the others. */
    public static void main(String[] args) throws IOException {
        List<String> names = new ArrayList<>(List.of(args));
        boolean writes = names.remove("--write");
        PrintStream out = System.out;
        if (!PARTS.stream().map(Part::name).toList().containsAll(names)) {
            out.println("Usage: bench/run [--write] [PART...]");
            out.printf("  %-10s %s%n", "--write", "puts the figures into docs/performance.md, its chart and README.md");
            PARTS.forEach(part -> out.printf("  %-10s %s%n", part.name(), part.about()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        BenchRun run = new BenchRun(out, writes);
        String machine = machine(run.measure.peak());
        out.println(machine);
        if (writes && names.isEmpty()) {
            BenchRun.PERFORMANCE.rewrite("machine", machine);
        }
        boolean failed = false;
        for (Part part : PARTS) {
            if (names.isEmpty() ? !part.equals(LONGEST) : names.contains(part.name())) {
                failed |= !succeeds(part, run, out);
            }
        }
        run.targets.print(out);
        System.exit(failed ? 1 : 0);
    }

    private static boolean succeeds(Part part, BenchRun run, PrintStream out) {
        out.println("\n" + part.name() + ": " + part.about() + "\n");
        long start = System.nanoTime();
        try {
            FigureTable table = part.run().apply(run);
            if (run.writes) {
                BenchRun.PERFORMANCE.rewrite(part.name(), table.markdown());
            }
        } catch (RuntimeException e) {
            out.println("FAILED: " + e.getMessage());
            return false;
        }
        out.println("\n(" + Math.round((System.nanoTime() - start) / 1e9) + " s)");
        return true;
    }

    private static String machine(double peak) throws IOException {
        Path processors = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(processors) ? Files.readAllLines(processors) : List.of();
        String model = lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        return "- Processor: " + model + ", " + SolveChoice.CORES + " cores\n"
                + "- One core's peak: " + FigureTable.rounded(peak / 1e9) + " billion multiply-adds a second\n"
                + "- Java: " + Runtime.version() + " on " + System.getProperty("os.name") + "\n"
                + "- Back end: " + Backend.fastest().status();
    }
}
