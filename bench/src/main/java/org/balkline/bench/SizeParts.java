package org.balkline.bench;

import static org.balkline.bench.figures.FigureTable.grouped;
import static org.balkline.bench.figures.FigureTable.rounded;

import java.util.List;
import org.balkline.Engine;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.figures.TimeChart;
import org.balkline.bench.measure.BaselineBenchmark.Baseline;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Measurements.Effort;
import org.balkline.bench.measure.SolveChoice;
import org.balkline.bench.measure.Timing;

/** Each engine and the baselines on models of growing size. */
final class SizeParts {
    /** A way to solve, and the largest K and most agents at which it takes no more than some seconds. */
    private record Curve(String name, int largest, int mostAgents, Method method) {}

    @FunctionalInterface
    private interface Method {
        Timing time(BenchRun run, String scenario, Effort effort);
    }

    private static final List<Integer> SIZES = List.of(100, 300, 1_000, 10_000, 100_000, 1_000_000, 100_000_000);
    private static final List<Integer> AGENTS = List.of(1, 10, 100, 1_000);
    private static final int LARGEST_FOR_COUNTS = 100_000;

    private static final Curve SADDLE = new Curve("Saddle", 100_000_000, 1_000, on(Engine.SADDLE));
    private static final Curve FREQUENCIES = new Curve("Frequency window", 1_000_000, 1_000, on(Engine.FREQUENCIES));
    private static final Curve COUNTS = new Curve("Count window", LARGEST_FOR_COUNTS, 100, on(Engine.COUNTS));
    private static final Curve EJML = new Curve("EJML sparse matrix", 1_000, 10, by(Baseline.EJML));
    private static final Curve PAPER = new Curve("Paper's procedure", 300, 1, by(Baseline.PAPER));
    private static final List<Curve> CURVES = List.of(SADDLE, FREQUENCIES, COUNTS, EJML, PAPER);

    private SizeParts() {}

    private static Method on(Engine engine) {
        return (run, scenario, effort) ->
                run.measure.solve(SolveChoice.of(scenario).on(engine), effort);
    }

    private static Method by(Baseline baseline) {
        return (run, scenario, effort) -> run.measure.baseline(baseline, scenario, effort);
    }

    /** The paper's main example with T = K. */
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
                    row[i] = ofSize(run, curve, joined).seconds();
                    chart.add(curve.name, joined, row[i]);
                }
            }
            table.row(grouped(joined), row);
        }
        int small = run.sized(1_000, 100);
        int largest = sizes.get(sizes.size() - 1);
        Timing ejml = ofSize(run, EJML, small);
        Timing ours = run.measure.solve(SolveChoice.of(Cases.ofSize(small)), Effort.QUICK);
        run.targets.atLeast("Speed over EJML, K = " + grouped(small), ejml.over(ours), 25);
        chart.save(run.manual.chart());
        Timing ordinary = run.process("solve", run.sized("ordinary-50-agents", Cases.LARGE_1000));
        String headline = "On " + SolveChoice.CORES + " cores and with one server, a warm solve takes "
                + rounded(ours.seconds())
                + " s at K = " + grouped(small) + ", where sparse-matrix uniformization takes\n"
                + rounded(ejml.seconds()) + " s on one core. K = " + grouped(largest) + " takes "
                + rounded(ofSize(run, SADDLE, largest).seconds())
                + " s. Many servers with service in stages cost more: an ordinary day\n"
                + "of 50 agents takes " + rounded(ordinary.seconds()) + " s, from the command's start to its end.";
        run.manual.readme().rewrite("headline", headline);
        return table;
    }

    static FigureTable agents(BenchRun run) {
        FigureTable table = run.table("Agents", CURVES.stream().map(Curve::name).toArray(String[]::new));
        for (int agents : run.sized(AGENTS, List.of(1))) {
            table.row(
                    grouped(agents),
                    CURVES.stream()
                            .mapToDouble(curve -> agents > curve.mostAgents
                                    ? Double.NaN
                                    : curve.method
                                            .time(
                                                    run,
                                                    Cases.withAgents(agents),
                                                    agents < curve.mostAgents ? Effort.QUICK : Effort.SLOW)
                                            .seconds())
                            .toArray());
        }
        return table;
    }

    static FigureTable updates(BenchRun run) {
        FigureTable table = run.table("K", "Saddle", "Frequency window", "Over a tenth of K", "Count window");
        double before = Double.NaN;
        for (int joined = 100; joined <= run.sized(1_000_000, 1_000); joined *= 10) {
            double updates = ofSize(run, FREQUENCIES, joined).updates();
            double counts = joined > LARGEST_FOR_COUNTS
                    ? Double.NaN
                    : ofSize(run, COUNTS, joined).updates();
            table.row(grouped(joined), ofSize(run, SADDLE, joined).updates(), updates, updates / before, counts);
            if (joined > 10_000) {
                run.targets.atMost("Updates at K = " + grouped(joined) + " over a tenth of it", updates / before, 11);
            }
            before = updates;
        }
        return table;
    }

    /** A curve's slowest points get fewer iterations. The saddle engine has no slow ones. */
    private static Timing ofSize(BenchRun run, Curve curve, int joined) {
        boolean quick = curve.equals(SADDLE) || joined < curve.largest / 10;
        Effort effort = quick ? Effort.QUICK : joined < curve.largest ? Effort.SLOW : Effort.ONCE;
        return curve.method.time(run, Cases.ofSize(joined), effort);
    }
}
