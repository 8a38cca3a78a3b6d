package org.balkline.bench;

import static org.balkline.bench.Cases.LARGE_1000;
import static org.balkline.bench.Measurements.CORES;
import static org.balkline.bench.Measurements.Effort.FULL;
import static org.balkline.bench.Measurements.Effort.ONCE;
import static org.balkline.bench.Measurements.Effort.SLOW;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.balkline.Backend;
import org.balkline.bench.BaselineBenchmark.Baseline;
import org.balkline.bench.KernelBenchmark.Load;
import org.balkline.bench.Measurements.Effort;
import org.balkline.bench.Measurements.Timing;

/** What each part of a run measures, and the targets that it is held to. */
final class Parts {
    private static final List<Integer> SIZES = List.of(100, 1_000, 10_000, 100_000);
    /** What a plain windowed method needs for large-100000, so that doing fewer counts in Balkline's favour. */
    private static final double NOMINAL_UPDATES = 1.8e11;

    private final Measurements measure = new Measurements();
    private final Printout out;
    private final boolean full;

    Parts(Printout out, boolean full) {
        this.out = out;
        this.full = full;
    }

    void kernels() {
        for (Backend backend : available()) {
            for (Load load : Load.values()) {
                out.timing(backend + ", " + load.label, measure.kernel(backend, load));
            }
        }
        String simd = "SIMD over scalar, in cache";
        if (works(Backend.SIMD, simd)) {
            out.atLeast(simd, inCache(Backend.SIMD) / inCache(Backend.SCALAR), 3.5);
        }
        String share = "C kernel in cache, % of the FMA peak";
        if (works(Backend.NATIVE, share)) {
            out.atLeast(share, 100 * inCache(Backend.NATIVE) / peak(), 45);
        }
    }

    void size() {
        SIZES.forEach(joined -> out.timing("K = " + grouped(joined), ofSize(joined)));
        for (int joined : SIZES.subList(1, SIZES.size())) {
            out.atMost(
                    "Updates at K = " + grouped(joined) + " over K = " + grouped(joined / 10),
                    ofSize(joined).updates() / ofSize(joined / 10).updates(),
                    40);
        }
        out.atMost("Updates for large-100000", ofSize(100_000).updates(), 2e11);
    }

    void shapes() {
        for (Backend backend : available()) {
            out.timing("large-1000 on " + backend, measure.solve(LARGE_1000, backend, CORES, FULL));
        }
        for (String setting : List.of("moments=0", "moments=8", "moments=16")) {
            out.timing("large-1000, " + setting, measure.solve(LARGE_1000 + "; " + setting, FULL));
        }
        for (String cv : List.of("2", "0.5", "0.36")) {
            String scenario = LARGE_1000 + "; service.cv=" + cv;
            int phases = Cases.read(scenario).queue().mechanism(0).phases(1);
            out.timing("large-1000, " + phases + " phases (cv " + cv + ")", measure.solve(scenario, SLOW));
        }
        out.timing("large-call-centre", measure.solve("large-call-centre", SLOW));
    }

    void times() {
        Timing few = out.timing("large-1000, 5 times", measure.solve(LARGE_1000, FULL));
        Timing many = out.timing("large-1000, 1,001 times", measure.solve(LARGE_1000 + "; times={step: 1}", FULL));
        out.atMost("1,001 output times over 5, in updates", many.updates() / few.updates(), 10);
        out.atMost("1,001 output times over 5, in warm time", many.seconds() / few.seconds(), 10);
        String solve = "solve " + Cases.file(LARGE_1000);
        Timing fewCold = out.timing("5 times, as a process", measure.process(solve, FULL));
        Timing manyCold = out.timing("1,001 times, as a process", measure.process(solve + " --set times.step=1", FULL));
        out.atMost("1,001 output times over 5, as processes", manyCold.seconds() / fewCold.seconds(), 10);
    }

    void threads() {
        List<Integer> counts = Stream.iterate(1, count -> count <= Math.max(CORES, 2), count -> 2 * count)
                .toList();
        List<Timing> timings = measure.solveInTurns("large-10000", counts);
        for (int i = 0; i < counts.size(); i++) {
            out.timing("large-10000, threads: " + counts.get(i), timings.get(i));
        }
        out.atLeast(
                "Two threads over one, large-10000",
                timings.get(0).seconds() / timings.get(1).seconds(),
                1.75);
    }

    void baselines() {
        againstEjml(1_000, FULL, SLOW, 25);
        if (full) {
            againstEjml(10_000, SLOW, ONCE, 100);
        } else {
            out.notMeasured("Balkline over EJML, K = 10,000", "needs --full");
        }
        Timing paper = measure.baseline(Baseline.PAPER, Cases.ofSize(100), FULL);
        out.timing("the paper's procedure, K = 100", paper);
        out.timing("Balkline, K = 100", ofSize(100));
    }

    void chart() {
        TimeChart chart = new TimeChart();
        for (int joined : SIZES) {
            plot(chart, "Balkline, " + CORES + " threads", joined, ofSize(joined));
        }
        for (int joined : full ? List.of(100, 300, 1_000, 3_000, 10_000) : List.of(100, 300, 1_000)) {
            Effort effort = joined < 1_000 ? FULL : joined == 1_000 ? SLOW : ONCE;
            plot(chart, "EJML sparse matrix", joined, measure.baseline(Baseline.EJML, Cases.ofSize(joined), effort));
        }
        for (int joined : List.of(100, 200, 400)) {
            Timing timing = measure.baseline(
                    Baseline.PAPER, Cases.ofSize(joined), joined == 100 ? FULL : joined == 200 ? SLOW : ONCE);
            plot(chart, "Paper (overflows past K = 473)", joined, timing);
        }
        chart.save();
        out.line("redrawn", TimeChart.FILE.toString());
    }

    void processes() {
        Timing small = out.timing("solve large-1000", measure.process("solve " + Cases.file(LARGE_1000), FULL));
        out.target("./balkline solve on large-1000, seconds", small.seconds(), "about 1", "");
        Timing large = out.timing(
                "solve large-100000 on two threads",
                measure.process("solve " + Cases.file("large-100000") + " --threads 2", ONCE));
        String share = "large-100000 as a process, % of two cores' FMA peak";
        if (works(Backend.NATIVE, share)) {
            out.atLeast(share, 100 * NOMINAL_UPDATES / large.seconds() / (2 * peak()), 30);
        }
    }

    void batch() {
        String scenario = "examples/paper.yaml";
        Timing one = out.timing("solve " + scenario, measure.process("solve " + scenario, FULL));
        Timing rows = out.timing(
                "batch of 1,000 rows",
                measure.process(
                        "batch " + scenario + " " + ProcessBenchmark.ROWS + " -o " + ProcessBenchmark.OUTPUT, SLOW));
        out.atMost("Batch of 1,000 rows over one solve, as processes", rows.seconds() / one.seconds(), 30);
    }

    private void againstEjml(int joined, Effort solver, Effort baseline, double target) {
        String scenario = Cases.ofSize(joined);
        String size = "K = " + grouped(joined);
        Timing ejml = out.timing("EJML, " + size, measure.baseline(Baseline.EJML, scenario, baseline));
        Timing all = out.timing("Balkline, " + size, measure.solve(scenario, solver));
        Timing one = out.timing("the same on one thread", measure.solve(scenario, Backend.fastest(), 1, solver));
        out.atLeast("Balkline over EJML, " + size, ejml.seconds() / all.seconds(), target);
        out.target("  on one thread, as EJML is", ejml.seconds() / one.seconds(), "", "");
    }

    private void plot(TimeChart chart, String line, int joined, Timing timing) {
        chart.add(
                line,
                joined,
                out.timing(line + ", K = " + grouped(joined), timing).seconds());
    }

    private Timing ofSize(int joined) {
        return measure.solve(Cases.ofSize(joined), joined <= 1_000 ? FULL : joined <= 10_000 ? SLOW : ONCE);
    }

    private double inCache(Backend backend) {
        return measure.kernel(backend, Load.IN_CACHE).updatesPerSecond();
    }

    /** In updates a second, on one core. */
    private double peak() {
        double updates = measure.peak().updatesPerSecond();
        double fmas = updates * KernelBenchmark.FMAS_PER_UPDATE;
        out.line("FMA peak of one core", String.format(Locale.ROOT, "%9.3g billion a second", fmas / 1e9));
        return updates;
    }

    private boolean works(Backend backend, String ratio) {
        if (!backend.isAvailable()) {
            out.notMeasured(ratio, backend.status());
        }
        return backend.isAvailable();
    }

    private static List<Backend> available() {
        return Arrays.stream(Backend.values()).filter(Backend::isAvailable).toList();
    }

    private static String grouped(int number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
