package org.balkline.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.balkline.Backend;

/** What {@code bench/run} starts, in the project's root. */
public final class Main {
    private record Part(String name, String about, Consumer<Parts> run) {}

    private static final List<Part> PARTS = List.of(
            new Part("kernels", "each kernel in and out of cache, and the FMA peak", Parts::kernels),
            new Part("size", "whole solves and their cell updates by K", Parts::size),
            new Part("shapes", "whole solves by back end, J and phases, and the call centre", Parts::shapes),
            new Part("times", "1,001 output times against 5", Parts::times),
            new Part("threads", "whole solves by threads", Parts::threads),
            new Part("baselines", "an EJML sparse matrix, and the paper's procedure as printed", Parts::baselines),
            new Part("chart", "time against K beside the baselines, drawn to " + TimeChart.FILE, Parts::chart),
            new Part("processes", "whole runs of ./balkline solve", Parts::processes),
            new Part("batch", "a batch of 1,000 rows against one solve", Parts::batch));

    private Main() {}

    /** Runs the parts that are named, or all of them. A missed target is printed, and is not a failure. */
    public static void main(String[] args) throws IOException {
        List<String> names = new ArrayList<>(List.of(args));
        boolean full = names.remove("--full");
        Printout out = new Printout(System.out);
        if (!PARTS.stream().map(Part::name).toList().containsAll(names)) {
            out.heading("Usage: bench/run [--full] [PART...]");
            out.line("--full", "adds EJML at K = 3,000 and 10,000, which takes several minutes");
            PARTS.forEach(part -> out.line(part.name(), part.about()));
            System.exit(names.contains("--help") ? 0 : 2);
        }
        describeMachine(out);
        Parts parts = new Parts(out, full);
        try {
            for (Part part : PARTS) {
                if (names.isEmpty() || names.contains(part.name())) {
                    out.heading(part.name() + ": " + part.about());
                    part.run().accept(parts);
                }
            }
        } finally {
            out.printTargets();
        }
    }

    private static void describeMachine(Printout out) throws IOException {
        Path processors = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(processors) ? Files.readAllLines(processors) : List.of();
        String model = lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        out.heading("Times are medians, beside the range of the iterations in " + Measurements.LOG + ".");
        out.line("processor", model + ", " + Measurements.CORES + " cores");
        out.line("Java", Runtime.version() + " on " + System.getProperty("os.name"));
        for (Backend backend : Backend.values()) {
            out.line(backend.toString(), backend.status());
        }
    }
}
