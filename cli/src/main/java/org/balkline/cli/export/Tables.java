package org.balkline.cli.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.balkline.CountDistribution;
import org.balkline.Counted;
import org.balkline.Observation;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.balkline.cli.output.RowWriter;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.jspecify.annotations.Nullable;

/** Computes one scenario's results, and writes them as rows. */
final class Tables {
    /** Distributions of losses share their work, and so many fit in memory together. */
    private static final int TIMES_AT_ONCE = 128;

    private final Scenario scenario;
    private final double[] times;
    private final Solver solver;
    private final Workload job;
    private final RowWriter rows;

    Tables(Scenario scenario, Solver base, DoubleConsumer progress, RowWriter rows) {
        this.scenario = scenario;
        this.times = Arrays.stream(scenario.times()).sorted().distinct().toArray();
        this.job = new Workload(scenario.configure(base).withTimes(times), progress);
        this.solver = job.solver();
        this.rows = rows;
    }

    /** What the first index of the joint law counts. It stands still where a count was not taken. */
    static String counted(Scenario scenario) {
        Observation counts = scenario.observation();
        List<Observation.Interval> intervals = counts.intervals(scenario.queue().horizon());
        boolean alwaysJoins = intervals.size() == 1 && counts.counted() == Counted.JOINED;
        return alwaysJoins
                        || intervals.stream()
                                .allMatch(interval -> interval.count().isPresent())
                ? counts.counted().toString()
                : "counted";
    }

    void joint() {
        List<String> columns = new ArrayList<>(List.of("t", counted(scenario), "in_system", "phase"));
        for (int order = 0; order <= scenario.moments(); order++) {
            columns.add("pi_" + order);
        }
        rows.columns(columns);
        Laws.joint(
                scenario,
                solver,
                law -> law.forEach((joined, inSystem, phase, orders) -> {
                    Object[] cells = Arrays.copyOf(new Object[] {law.time(), joined, inSystem, phase}, columns.size());
                    for (int order = 0; order < orders.length; order++) {
                        cells[cells.length - orders.length + order] = orders[order];
                    }
                    rows.add(cells);
                }));
    }

    void joint(Transform transform) {
        transform.byState(scenario, solver, rows);
    }

    void generatingFunction(Transform transform) {
        transform.total(scenario, solver, rows);
    }

    void inSystem(boolean quantiles) {
        Distributions table = new Distributions(rows, "in_system", quantiles);
        List<CountDistribution> laws =
                solver.withMoments(0).inSystemDistributions(scenario.queue(), scenario.observation());
        for (int i = 0; i < times.length; i++) {
            table.add(times[i], laws.get(i));
        }
    }

    /** The distribution of the number who joined, or who were served. The solver follows the one that was counted. */
    void counted(Subject subject, boolean quantiles) {
        String followed = counted(scenario);
        if (!followed.equals(subject.toString())) {
            throw new BadInput("export " + subject + ": "
                    + (followed.equals("counted")
                            ? "needs a count in every interval; export curves has the means"
                            : "this scenario follows the number " + followed + "; try export " + followed
                                    + ", or export curves for the means"));
        }
        Distributions table = new Distributions(rows, subject.toString(), quantiles);
        Laws.joint(scenario, solver.withMoments(0), law -> table.add(law.time(), law.counted()));
    }

    /** The distribution of the number who balked, or who were lost. */
    void losses(Subject subject, boolean quantiles) {
        Distributions table = new Distributions(rows, subject.toString(), quantiles);
        for (int from = 0; from < times.length; from += TIMES_AT_ONCE) {
            double[] some = Arrays.copyOfRange(times, from, Math.min(from + TIMES_AT_ONCE, times.length));
            Solver next = job.solver(from, some.length, times.length).withTimes(some);
            List<CountDistribution> laws = subject == Subject.LOST
                    ? next.lostDistributions(scenario.queue(), scenario.observation())
                    : next.balkedDistributions(scenario.queue(), scenario.observation());
            for (int i = 0; i < some.length; i++) {
                table.add(some[i], laws.get(i));
            }
        }
    }

    void totalJoined(boolean quantiles) {
        new Distributions(rows, "joined", quantiles)
                .add(scenario.queue().horizon(), Laws.totalJoined(scenario, solver));
    }

    void curves() {
        List<String> columns = new ArrayList<>(List.of("t", "mean_in_system", "busy_probability", "delta_t"));
        MeanCount.of(scenario).forEach(flow -> columns.add("delta_" + flow));
        rows.columns(columns);
        List<Snapshot> series = scenario.solve(solver.withMoments(1)).series();
        for (int i = 0; i < series.size(); i++) {
            Snapshot at = series.get(i);
            List<Object> cells =
                    new ArrayList<>(List.of(at.time(), at.inSystem().mean(), at.busyProbability()));
            if (i + 1 < series.size()) {
                Snapshot next = series.get(i + 1);
                cells.add(next.time() - at.time());
                MeanCount.of(scenario).forEach(flow -> cells.add(flow.increment(at, next)));
            }
            @Nullable Object[] padded = cells.toArray(new Object[columns.size()]);
            rows.add(padded);
        }
    }

    void joinedByRate() {
        rows.columns(List.of("factor", "arrival_rate", "mean_joined"));
        for (JoinedByRate point : JoinedByRate.of(job, scenario)) {
            rows.add(point.factor(), point.arrivalRate(), point.meanJoined());
        }
    }

    void paths(int count, long seed) {
        List<String> columns = List.of("path", "t", "event", "in_system", "joined", "balked", "reneged");
        int width = columns.size() - (scenario.hasPatience() ? 0 : 1);
        rows.columns(columns.subList(0, width));
        AtomicInteger drawn = new AtomicInteger();
        Laws.paths(scenario, job, count, seed, path -> {
            int number = drawn.incrementAndGet();
            Consumer<EventRows.Event> write = event -> rows.add(Arrays.copyOf(
                    new Object[] {
                        number,
                        event.time(),
                        event.kind(),
                        event.inSystem(),
                        event.joined(),
                        event.balked(),
                        event.reneged()
                    },
                    width));
            // Without this row, a path on which nothing happens would be missing.
            write.accept(new EventRows.Event(0, "start", scenario.queue().initialInSystem(), 0, 0, 0));
            EventRows.of(path, write);
        });
    }
}
