package org.balkline.scenario;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.ServiceLevel;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.Solver;
import org.balkline.scenario.ResultField.Group;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;

/** A scenario's solution, with what else its keys ask for. Immutable. */
public final class SolvedScenario {
    private final Scenario scenario;
    private final Solution solution;
    /** One for each time of the solution, or none. */
    private final double[] serviceLevels;

    private final double seconds;

    SolvedScenario(Scenario scenario, Solver configured) {
        long began = System.nanoTime();
        this.scenario = scenario;
        solution = scenario.solve(configured);
        serviceLevels = scenario.hasServiceLevel()
                ? ServiceLevel.within(scenario.waitTarget().orElseThrow()).atTimes(configured, scenario.queue())
                : new double[0];
        seconds = (System.nanoTime() - began) / 1e9;
    }

    /** The solver's own result. */
    public Solution solution() {
        return solution;
    }

    /** The time that the solve took. */
    public double seconds() {
        return seconds;
    }

    /** The service level at the time with this index, if there is a {@code wait_target} and nothing was counted. */
    public OptionalDouble serviceLevel(int index) {
        return serviceLevels.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(serviceLevels[index]);
    }

    /** The mean share of the servers on duty who are serving, or nothing if there are none, or no limit to them. */
    public OptionalDouble occupancy(Snapshot at) {
        int servers = scenario.queue().servers(scenario.queue().periodAt(at.time()));
        return servers == 0 || servers == BalkingQueue.UNLIMITED_SERVERS
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.min(at.meanInService() / servers, 1));
    }

    /** Reasons to doubt the result, from the scenario and from its counts. */
    public List<String> warnings() {
        return Stream.concat(scenario.warnings().stream(), solution.warnings().stream())
                .toList();
    }

    /** A row for each time. The summary has the fields at the top of {@code solve}'s JSON. */
    public ResultTable table() {
        ResultShape shape = scenario.shape();
        Map<String, IntFunction<@Nullable Double>> cells = new LinkedHashMap<>();
        cells.put("t", index -> solution.series().get(index).time());
        cells.putAll(cells(shape));
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (int index = 0; index < solution.series().size(); index++) {
            List<@Nullable Object> row = new ArrayList<>();
            for (IntFunction<@Nullable Double> cell : cells.values()) {
                row.add(cell.apply(index));
            }
            rows.add(row);
        }
        return new ResultTable(cells.keySet().stream().map(ResultColumn::number).toList(), rows, summary(), warnings());
    }

    /** How to read each column that changes with time, from the time's index. */
    Map<String, IntFunction<@Nullable Double>> cells(ResultShape shape) {
        List<Snapshot> series = solution.series();
        Map<String, IntFunction<@Nullable Double>> cells = new LinkedHashMap<>();
        for (Group group : shape.groups()) {
            ResultField.readers(group, shape.moments())
                    .forEach((name, reader) -> cells.put(name, index -> reader.applyAsDouble(series.get(index))));
        }
        if (shape.has(Group.WAITS)) {
            cells.put(ResultShape.OCCUPANCY, index -> boxed(occupancy(series.get(index))));
        }
        if (shape.has(Group.SERVICE_LEVEL)) {
            cells.put(ResultShape.SERVICE_LEVEL, index -> boxed(serviceLevel(index)));
        }
        return cells;
    }

    private Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("log_probability", solution.logProbability());
        summary.put("error_bound", solution.errorBound());
        summary.put("error_is", solution.isErrorProved() ? "proved" : "estimated");
        summary.put("backend", solution.backend().toString());
        summary.put("engine", solution.engine().toString());
        summary.put("seconds", seconds);
        summary.put("cell_updates", solution.cellUpdates());
        if (scenario.shape().has(Group.DEMAND_LEVEL)) {
            Map<String, Object> level = new LinkedHashMap<>();
            level.put("mean", solution.demandLevel().mean());
            level.put("sd", solution.demandLevel().standardDeviation());
            summary.put("demand_level", level);
        }
        if (scenario.isLowerBound()) {
            summary.put("lower_bound", true);
        }
        scenario.omission().ifPresent(note -> summary.put("notes", List.of(note)));
        return summary;
    }

    static @Nullable Double boxed(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
