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
import org.balkline.bench.figures.Manual;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Launcher;
import org.balkline.bench.measure.Measurements;
import org.balkline.bench.measure.SolveChoice;

/** What {@code bench/run} starts, in the project's root. */
public final class Benchmarks {
    /** A part that is published has a block of its name in {@code docs/performance.md}. */
    record Part(String name, String about, Function<BenchRun, FigureTable> run, boolean published) {
        Part(String name, String about, Function<BenchRun, FigureTable> run) {
            this(name, about, run, true);
        }
    }

    static final List<Part> PARTS = List.of(
            new Part("size", "time against K for each engine and two baselines", SizeParts::size),
            new Part("agents", "time against the number of agents", SizeParts::agents),
            new Part("updates", "the work against K", SizeParts::updates),
            new Part("processes", "large and ordinary models as whole processes", ProcessParts::processes),
            new Part("threads", "two threads against one", ProcessParts::threads),
            new Part("days", "reneging, counts by half hour and demand that varies", DayParts::days),
            new Part("estimate", "a bakery's till and a bank's calls", DayParts::estimate),
            new Part("staff", "a day's staff and a week's shifts for a call centre", DayParts::staff),
            new Part("kernels", "each back end's kernels, and their share of the peak", KernelPart::compare),
            new Part("release", "many shapes, beside the release " + Launcher.RELEASE, ReleasePart::compare, false));

    private Benchmarks() {}

    /** Runs the parts that are named, or else all. */
    public static void main(String[] args) throws IOException {
        List<String> names = new ArrayList<>(List.of(args));
        boolean writes = names.remove("--write");
        boolean trial = names.remove("--trial");
        PrintStream out = System.out;
        if ((writes && trial) || !PARTS.stream().map(Part::name).toList().containsAll(names)) {
            out.println("Usage: bench/run [--write | --trial] [PART...]");
            out.printf("  %-10s %s%n", "--write", "puts the figures into docs/performance.md, its chart and README.md");
            out.printf("  %-10s %s%n", "--trial", "runs small cases once each, only to see that the parts work");
            PARTS.forEach(part -> out.printf("  %-10s %s%n", part.name(), part.about()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        Manual published = new Manual(Path.of(""));
        Manual manual = writes ? published : published.copiedTo(Cases.SCRATCH.resolve("manual"));
        Measurements measure = new Measurements(trial);
        String machine = machine(measure.peak());
        out.println(machine);
        manual.performance().rewrite("machine", machine);
        List<Part> parts = PARTS.stream()
                .filter(part -> names.isEmpty() || names.contains(part.name()))
                .toList();
        System.exit(allSucceed(parts, new BenchRun(out, manual, measure, measure.peak())) ? 0 : 1);
    }

    /** Each part's table is written as soon as it is whole. A part that fails does not stop the others. */
    static boolean allSucceed(List<Part> parts, BenchRun run) {
        List<String> failed = new ArrayList<>();
        for (Part part : parts) {
            run.out.println("\n" + part.name() + ": " + part.about() + "\n");
            long start = System.nanoTime();
            try {
                FigureTable table = part.run().apply(run);
                if (part.published()) {
                    run.manual.performance().rewrite(part.name(), table.markdown());
                }
            } catch (RuntimeException e) {
                run.out.println("FAILED: " + e);
                failed.add(part.name());
            }
            run.out.println();
            run.targets.printNew(run.out);
            run.out.println("(" + Math.round((System.nanoTime() - start) / 1e9) + " s)");
        }
        run.targets.printMisses(run.out);
        run.out.println("\nThe figures are in " + run.manual.performance().file());
        if (!failed.isEmpty()) {
            run.out.println("These parts failed, and their tables are as they were: " + String.join(" ", failed));
        }
        return failed.isEmpty();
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
