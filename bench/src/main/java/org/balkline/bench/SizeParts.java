package org.balkline.bench;

import static org.balkline.bench.figures.FigureTable.grouped;
import static org.balkline.bench.figures.FigureTable.rounded;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.balkline.Engine;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.figures.TimeChart;
import org.balkline.bench.measure.BaselineBenchmark.Baseline;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Launcher;
import org.balkline.bench.measure.Measurements.Effort;
import org.balkline.bench.measure.SolveChoice;
import org.balkline.bench.measure.Timing;

/** The paper's main example with T = K, at growing K. */
final class SizeParts {
    /** A way to solve, and the largest K at which it takes no more than some seconds. */
    private record Curve(String name, int largest, ToDoubleBiFunction<BenchRun, Integer> seconds) {}

    private static final List<Integer> SIZES = List.of(100, 300, 1_000, 10_000, 100_000, 1_000_000);
    private static final int LARGEST_FOR_COUNTS = 100_000;

    private static final List<Curve> CURVES = List.of(
            new Curve(
                    "Frequency window",
                    1_000_000,
                    (run, k) -> solve(run, Engine.FREQUENCIES, k).seconds()),
            new Curve(
                    "Count window",
                    LARGEST_FOR_COUNTS,
                    (run, k) -> solve(run, Engine.COUNTS, k).seconds()),
            new Curve(
                    "Release " + Launcher.RELEASE,
                    LARGEST_FOR_COUNTS,
                    (run, k) -> byRelease(run, k).seconds()),
            new Curve(
                    "EJML sparse matrix",
                    1_000,
                    (run, k) -> baseline(run, Baseline.EJML, k).seconds()),
            new Curve(
                    "Paper's procedure",
                    300,
                    (run, k) -> baseline(run, Baseline.PAPER, k).seconds()));

    private SizeParts() {}

    static FigureTable size(BenchRun run) {
        FigureTable table = run.table("K", CURVES.stream().map(Curve::name).toArray(String[]::new));
        TimeChart chart = new TimeChart();
        List<Integer> sizes = run.sized(SIZES, List.of(100, 300));
        for (int joined : sizes) {
            double[] row = new double[CURVES.size()];
            for (int i = 0; i < row.length; i++) {
                Curve curve = CURVES.get(i);
                row[i] = Double.NaN;
                if (joined <= curve.largest) {
                    row[i] = curve.seconds.applyAsDouble(run, joined);
                    chart.add(curve.name, joined, row[i]);
                }
            }
            table.row(grouped(joined), row);
        }
        int small = run.sized(1_000, 100);
        int largest = sizes.get(sizes.size() - 1);
        Timing ejml = baseline(run, Baseline.EJML, small);
        Timing ours = solve(run, Engine.FREQUENCIES, small);
        run.targets.atLeast("Speed over EJML, K = " + grouped(small), ejml.over(ours), 25);
        for (int joined : run.sized(List.of(10_000, LARGEST_FOR_COUNTS), List.of(300))) {
            double gain = byRelease(run, joined).over(solve(run, Engine.FREQUENCIES, joined));
            run.targets.atLeast("Speed over the release: K = " + grouped(joined), gain, 1);
        }
        chart.save(run.manual.chart());
        String headline = "On " + SolveChoice.CORES + " cores, a warm solve takes " + rounded(ours.seconds())
                + " s at K = " + grouped(small) + ", where sparse-matrix uniformization takes "
                + rounded(ejml.seconds()) + " s on one.\nK = " + grouped(largest) + " takes "
                + rounded(solve(run, Engine.FREQUENCIES, largest).seconds()) + " s.";
        run.manual.readme().rewrite("headline", headline);
        return table;
    }

    static FigureTable updates(BenchRun run) {
        FigureTable table = run.table("K", "Frequency window", "Over a tenth of K", "Count window");
        double before = Double.NaN;
        for (int joined = 100; joined <= run.sized(1_000_000, 1_000); joined *= 10) {
            double updates = solve(run, Engine.FREQUENCIES, joined).updates();
            double counts = joined > LARGEST_FOR_COUNTS
                    ? Double.NaN
                    : solve(run, Engine.COUNTS, joined).updates();
            table.row(grouped(joined), updates, updates / before, counts);
            if (joined > 10_000) {
                run.targets.atMost("Updates at K = " + grouped(joined) + " over a tenth of it", updates / before, 11);
            }
            before = updates;
        }
        return table;
    }

    private static Timing solve(BenchRun run, Engine engine, int joined) {
        int slowFrom = engine == Engine.COUNTS ? 10_000 : 100_000;
        return run.measure.solve(SolveChoice.of(Cases.ofSize(joined)).on(engine), effort(joined, slowFrom));
    }

    private static Timing byRelease(BenchRun run, int joined) {
        return run.measure.solveByRelease(SolveChoice.of(Cases.ofSize(joined)), effort(joined, 10_000));
    }

    private static Timing baseline(BenchRun run, Baseline baseline, int joined) {
        return run.measure.baseline(
                baseline, Cases.ofSize(joined), effort(joined, baseline == Baseline.EJML ? 300 : 100));
    }

    private static Effort effort(int joined, int slowFrom) {
        return joined < slowFrom ? Effort.QUICK : joined == slowFrom ? Effort.SLOW : Effort.ONCE;
    }
}
