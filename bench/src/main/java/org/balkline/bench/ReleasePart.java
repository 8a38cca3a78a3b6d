package org.balkline.bench;

import static org.balkline.bench.measure.Cases.LARGE_1000;
import static org.balkline.bench.measure.Measurements.Effort.QUICK;
import static org.balkline.bench.measure.Measurements.Effort.SLOW;

import org.balkline.Backend;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Launcher;
import org.balkline.bench.measure.Measurements.Effort;
import org.balkline.bench.measure.SolveChoice;
import org.balkline.bench.measure.Timing;

/** Cases of many shapes, each run by the last release and then by this checkout, to see that none has become slower. */
final class ReleasePart {
    private final BenchRun run;
    private final FigureTable table;

    private ReleasePart(BenchRun run) {
        this.run = run;
        table = run.table("Case", "Seconds", "Release " + Launcher.RELEASE, "Times as fast");
    }

    static FigureTable compare(BenchRun run) {
        ReleasePart part = new ReleasePart(run);
        part.warmSolves();
        part.processes();
        return part.table;
    }

    private void warmSolves() {
        solve("K = 100", SolveChoice.of(Cases.ofSize(100)), QUICK);
        solve("K = 1,000", SolveChoice.of(LARGE_1000), QUICK);
        solve("K = 100,000", SolveChoice.of(Cases.ofSize(run.sized(100_000, 300))), SLOW);
        for (Backend backend : Backend.values()) {
            if (backend.isAvailable() && backend != Backend.fastest()) {
                solve(
                        "K = 1,000 on `" + backend + "`",
                        SolveChoice.of(LARGE_1000).on(backend),
                        QUICK);
            }
        }
        variant("J = 0", "moments=0", QUICK);
        variant("J = 8", "moments=8", QUICK);
        variant("J = 16", "moments=16", SLOW);
        variant("2 phases (cv 2)", "service.cv=2", QUICK);
        variant("4 phases (cv 0.5)", "service.cv=0.5", SLOW);
        variant("8 phases (cv 0.36)", "service.cv=0.36", SLOW);
        variant("1,001 output times", "times={step: 1}", SLOW);
    }

    private void processes() {
        process("`solve examples/paper.yaml`", "solve examples/paper.yaml");
        process("`solve` on `large-1000`", "solve " + Cases.file(LARGE_1000));
        process("the same with 1,001 output times", "solve " + Cases.file(LARGE_1000) + " --set times.step=1");
        process("`solve` on `large-10000`", "solve " + Cases.file("large-10000"));
        process("`solve` on `large-call-centre`", "solve " + Cases.file("large-call-centre"));
        proved("large-call-centre");
        proved(run.sized("million", LARGE_1000));
        process("`estimate` on the deli", "estimate examples/deli/deli.yaml");
        process("`staff` on the clinic", "staff examples/clinic.yaml --service-level 0.8");
        process("`fit` on the bakery", "fit examples/bakery/bakery.yaml");
        process("`batch` of 1,000 rows", "batch examples/paper.yaml " + InventedDays.batchRows());
    }

    private void variant(String label, String setting, Effort effort) {
        solve("K = 1,000, " + label, SolveChoice.of(LARGE_1000 + "; " + setting), effort);
    }

    private void solve(String label, SolveChoice choice, Effort effort) {
        row(label, run.measure.solveByRelease(choice, effort), run.measure.solve(choice, effort));
    }

    private void process(String label, String arguments) {
        row(label, run.measure.release().time(arguments), run.measure.checkout().time(arguments));
    }

    /** The release has only engines with a proved bound. */
    private void proved(String name) {
        String solve = "solve " + Cases.file(name);
        row(
                "`solve --proved` on `" + name + "`",
                run.measure.release().time(solve),
                run.measure.checkout().time(solve + " --proved"));
    }

    private void row(String label, Timing release, Timing now) {
        table.row(label, now.seconds(), release.seconds(), release.over(now));
        run.targets.atLeast("Speed over the release: " + label, release.over(now), 1);
    }
}
