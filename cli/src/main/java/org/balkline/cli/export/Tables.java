package org.balkline.cli.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.balkline.CountDistribution;
import org.balkline.JointLaw;
import org.balkline.Snapshot;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Computes one scenario's results, and writes them as rows. */
final class Tables {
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

    void joint() {
        List<String> columns = new ArrayList<>(List.of("t", "joined", "in_system", "phase"));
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

    void marginal(String name, Function<JointLaw, CountDistribution> marginal, boolean quantiles) {
        Distributions table = new Distributions(rows, name, quantiles);
        Laws.joint(scenario, solver.withMoments(0), law -> table.add(law.time(), marginal.apply(law)));
    }

    void balked(boolean quantiles) {
        Distributions table = new Distributions(rows, "balked", quantiles);
        for (int i = 0; i < times.length; i++) {
            table.add(times[i], Laws.balked(scenario, job.solver(i, 1, times.length), times[i]));
        }
    }

    void totalJoined(boolean quantiles) {
        new Distributions(rows, "joined", quantiles)
                .add(scenario.queue().horizon(), solver.joinedDistribution(scenario.queue()));
    }

    void curves() {
        List<String> columns = new ArrayList<>(List.of("t", "mean_in_system", "busy_probability", "delta_t"));
        Arrays.stream(MeanCount.values()).forEach(flow -> columns.add("delta_" + flow));
        rows.columns(columns);
        List<Snapshot> series = scenario.solve(solver.withMoments(1)).series();
        for (int i = 0; i < series.size(); i++) {
            Snapshot at = series.get(i);
            List<Object> cells =
                    new ArrayList<>(List.of(at.time(), at.inSystem().mean(), at.busyProbability()));
            if (i + 1 < series.size()) {
                Snapshot next = series.get(i + 1);
                cells.add(next.time() - at.time());
                Arrays.stream(MeanCount.values()).forEach(flow -> cells.add(flow.increment(at, next)));
            }
            @Nullable Object[] padded = cells.toArray(new Object[columns.size()]);
            rows.add(padded);
        }
    }

    void joinedByRate() {
        rows.columns(List.of("factor", "arrival_rate", "mean_joined"));
        for (JoinedByRate point : JoinedByRate.of(job, scenario.queue())) {
            rows.add(point.factor(), point.arrivalRate(), point.meanJoined());
        }
    }

    void paths(int count, long seed) {
        rows.columns(List.of("path", "t", "event", "in_system", "joined", "balked"));
        AtomicInteger drawn = new AtomicInteger();
        Laws.paths(scenario, job, count, seed, path -> {
            int number = drawn.incrementAndGet();
            // Without this row, a path on which nothing happens would be missing.
            rows.add(number, 0.0, "start", 0, 0, 0);
            PathEvents.of(
                    path,
                    event -> rows.add(
                            number, event.time(), event.kind(), event.inSystem(), event.joined(), event.balked()));
        });
    }
}
