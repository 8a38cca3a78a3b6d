package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.cli.output.TextTable;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.SolvedScenario;
import org.balkline.scenario.text.Numbers;

/** A solution for people: the answer first, then a short table over time. */
final class SolutionSummary {
    /** Longer series are thinned to about half this many rows. */
    private static final int MOST_ROWS = 25;

    private final Scenario scenario;
    private final SolvedScenario solved;
    private final Solution solution;

    SolutionSummary(Scenario scenario, SolvedScenario solved) {
        this.scenario = scenario;
        this.solved = solved;
        this.solution = solved.solution();
    }

    void writeTo(Writer out) throws IOException {
        new Headlines(scenario, solved).writeTo(out);
        out.write('\n');
        List<Integer> shown = shown();
        Map<String, IntFunction<String>> columns = columns();
        // A title's trailing spaces only keep it apart from another of the same name.
        TextTable table =
                new TextTable(columns.keySet().stream().map(String::strip).toList());
        shown.forEach(index -> table.add(
                columns.values().stream().map(cell -> cell.apply(index)).toList()));
        table.writeTo(out);
        if (shown.size() < solution.series().size()) {
            out.write("\nMeans at " + shown.size() + " of " + solution.series().size()
                    + " times; --format csv gives them all.\n");
        }
    }

    /** Every n-th time and the last, with n dividing the series evenly where some n near a tenth of it does. */
    private List<Integer> shown() {
        int last = solution.series().size() - 1;
        int steps = 10;
        while (steps < MOST_ROWS && last % steps != 0) {
            steps++;
        }
        int stride = last < MOST_ROWS ? 1 : steps < MOST_ROWS ? last / steps : (last + 9) / 10;
        List<Integer> shown = new ArrayList<>();
        for (int i = 0; i < last; i += stride) {
            shown.add(i);
        }
        shown.add(last);
        return shown;
    }

    /** Each column's title, and its cell for the index of a time. */
    private Map<String, IntFunction<String>> columns() {
        List<Snapshot> series = solution.series();
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put(
                scenario.timeUnit().orElse("t"),
                i -> Numbers.significant(series.get(i).time(), 10));
        if (scenario.clockTime(0).isPresent()) {
            columns.put("clock", i -> scenario.clockTime(series.get(i).time()).orElseThrow());
        }
        columns.put("in system", mean(at -> at.inSystem().mean()));
        columns.put("sd", mean(at -> at.inSystem().standardDeviation()));
        if (scenario.waitTarget().isPresent()) {
            columns.put("waiting", mean(Snapshot::meanWaiting));
        }
        columns.put("occupancy", i -> share(solved.occupancy(series.get(i))));
        if (solved.serviceLevel(0).isPresent()) {
            columns.put("service level", i -> share(solved.serviceLevel(i)));
        }
        addCounts(columns);
        return columns;
    }

    private void addCounts(Map<String, IntFunction<String>> columns) {
        if (scenario.moments() == 0) {
            columns.put("joined", mean(Snapshot::meanJoined));
            columns.put("departed", mean(Snapshot::meanDeparted));
            return;
        }
        columns.put("arrived", mean(Snapshot::meanArrived));
        columns.put("joined", mean(Snapshot::meanJoined));
        columns.put(scenario.hasPatience() ? "served" : "departed", mean(Snapshot::meanServed));
        columns.put("balked", mean(at -> at.balked().mean()));
        if (scenario.hasPatience()) {
            columns.put("reneged", mean(at -> at.reneged().mean()));
            columns.put("lost", mean(at -> at.lost().mean()));
        }
        if (scenario.moments() > 1) {
            columns.put("sd ", mean(at -> at.lost().standardDeviation()));
        }
    }

    private IntFunction<String> mean(ToDoubleFunction<Snapshot> value) {
        return index -> Numbers.fixed(value.applyAsDouble(solution.series().get(index)), 3);
    }

    private static String share(OptionalDouble value) {
        return value.isPresent() ? Numbers.fixed(value.getAsDouble(), 3) : "-";
    }
}
