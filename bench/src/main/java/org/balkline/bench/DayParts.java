package org.balkline.bench;

import java.nio.file.Path;
import org.balkline.bench.figures.FigureTable;
import org.balkline.bench.measure.Cases;
import org.balkline.bench.measure.Measurements.Effort;
import org.balkline.bench.measure.SolveChoice;
import org.balkline.bench.measure.Timing;

/** What the features of real days cost, beside a plain solve. */
final class DayParts {
    private static final String CALL_CENTRE = "large-call-centre";
    private static final String ERLANG_A = "large-erlang-a";
    private static final int BAKERY_DAYS = 159;

    private DayParts() {}

    static FigureTable days(BenchRun run) {
        FigureTable table = run.table("Day", "Seconds", "Over the plain day");
        Timing plain = solve(run, CALL_CENTRE, Effort.SLOW);
        table.row("`" + CALL_CENTRE + "`", plain.seconds(), 1);
        variants(run, table, CALL_CENTRE, plain);
        Timing reneging = solve(run, ERLANG_A, Effort.SLOW);
        table.row("`" + ERLANG_A + "`", reneging.seconds(), 1);
        run.targets.atMost("`" + ERLANG_A + "` over `" + CALL_CENTRE + "`", reneging.over(plain), 4);
        variants(run, table, ERLANG_A, reneging);
        return table;
    }

    private static void variants(BenchRun run, FigureTable table, String day, Timing plain) {
        Timing halfHours = solve(run, InventedDays.byPeriod(day).toString(), Effort.SLOW);
        row(run, table, "`" + day + "`, counts by half hour", halfHours, plain, 1.5);
        String cv = run.sized("0.1", "0");
        Timing varied = solve(run, day + "; demand_cv=" + cv, Effort.ONCE);
        row(run, table, "`" + day + "`, `demand_cv: " + cv + "`", varied, plain, 30);
    }

    static FigureTable estimate(BenchRun run) {
        FigureTable table = run.table("Command", "Seconds", "Over the paper's example");
        Timing unit = papersExample(run, table);
        int days = run.sized(BAKERY_DAYS, 14);
        Timing bakery = estimate(run, InventedDays.bakery(days));
        row(run, table, "`estimate`, a bakery's till for " + days + " days", bakery, unit, 60);
        Timing longer = estimate(run, InventedDays.bakery(10 * days));
        table.row("the same for " + FigureTable.grouped(10 * days) + " days", longer.seconds(), longer.over(unit));
        run.targets.atMost("`estimate`, ten times the days", longer.over(bakery), 11);
        Timing bank = estimate(run, InventedDays.bank());
        row(run, table, "`estimate`, a bank's counts for a month", bank, unit, 100);
        run.targets.within("`estimate`, the bakery", bakery.seconds(), 3);
        run.targets.within("`estimate`, the bank's counts", bank.seconds(), 5);
        timestamps(run, table, unit, true);
        timestamps(run, table, unit, false);
        return table;
    }

    private static void timestamps(BenchRun run, FigureTable table, Timing unit, boolean arrivals) {
        String estimate = "estimate --set history.profiles=all " + (arrivals ? "" : "--set patience=0:05:45 ");
        String label = "`estimate`, a bank's timestamps for a month" + (arrivals ? "" : ", without arrivals");
        int days = run.sized(22, 3);
        Timing month = run.measure.checkout().time(estimate + InventedCalls.log(days, arrivals));
        row(run, table, label, month, unit, 30);
        Timing longer = run.measure.checkout().time(estimate + InventedCalls.log(10 * days, arrivals));
        table.row("the same for ten times the rows", longer.seconds(), longer.over(unit));
        run.targets.atMost(label + ", ten times the rows", longer.over(month), 11);
    }

    static FigureTable staff(BenchRun run) {
        FigureTable table = run.table("Command", "Seconds", "Over the paper's example");
        Timing unit = papersExample(run, table);
        String staff = "staff " + Cases.file(ERLANG_A) + " --service-level 0.8 --set wait_target=" + 20 / 60.0;
        Timing plan = run.measure.checkout().time(staff);
        row(run, table, "`staff` on `" + ERLANG_A + "`, 80% within 20 seconds", plan, unit, 20);
        Timing week = run.process(
                "plan --from 2025-05-26 --service-level 0.8 --days " + run.sized(7, 1), "bench/cases/week.yaml");
        row(run, table, "`plan`, a week of half hours for 50 agents", week, unit, 100);
        return table;
    }

    /** The unit in which the costs of other commands are stated. */
    private static Timing papersExample(BenchRun run, FigureTable table) {
        Timing unit = run.process("solve", "examples/paper.yaml");
        table.row("`solve examples/paper.yaml`", unit.seconds(), 1);
        return unit;
    }

    private static Timing solve(BenchRun run, String scenario, Effort effort) {
        return run.measure.solve(SolveChoice.of(scenario), effort);
    }

    private static Timing estimate(BenchRun run, Path scenario) {
        return run.process("estimate", scenario.toString());
    }

    private static void row(BenchRun run, FigureTable table, String label, Timing timing, Timing unit, double most) {
        table.row(label, timing.seconds(), timing.over(unit));
        run.targets.atMost(label + ", in plain solves", timing.over(unit), most);
    }
}
