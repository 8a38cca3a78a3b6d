package org.balkline.scenario.staff;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.ServiceLevel;
import org.balkline.Solver;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;

/** The table of {@code solve --by period}. */
public final class ByPeriod {
    private static final List<ResultColumn> COLUMNS = List.of(
            ResultColumn.number("until"),
            ResultColumn.integer("servers"),
            ResultColumn.number("arrived"),
            ResultColumn.number("lost"),
            ResultColumn.number("lost_share"),
            ResultColumn.number("mean_wait"),
            ResultColumn.number("occupancy"),
            ResultColumn.number("service_level"));

    private ByPeriod() {}

    /**
     * Solves, and returns a row for each period. A cell is null where it has no value, as {@code service_level} is given
     * counts, and {@code servers} if they are unlimited. The summary has the whole day's figures under {@code total}.
     */
    public static ResultTable table(Scenario scenario, Solver base) {
        return table(scenario, solve(scenario, base));
    }

    private static DayByPeriod solve(Scenario scenario, Solver base) {
        BalkingQueue queue = scenario.queue();
        Solver solver = scenario.configure(base);
        return scenario.explained(() -> scenario.hasServiceLevel()
                ? DayByPeriod.of(
                        solver, queue, ServiceLevel.within(scenario.waitTarget().orElseThrow()))
                : DayByPeriod.of(solver, queue, scenario.observation()));
    }

    static ResultTable table(Scenario scenario, DayByPeriod day) {
        Map<String, Object> total = new ResultTable(COLUMNS, List.of(cells(day.total()))).row(0);
        total.remove("servers");
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("total", total);
        if (scenario.isLowerBound()) {
            summary.put("lower_bound", true);
        }
        scenario.omission().ifPresent(note -> summary.put("notes", List.of(note)));
        return new ResultTable(
                COLUMNS,
                day.rows().stream().map(ByPeriod::cells).toList(),
                summary,
                Stream.concat(scenario.warnings().stream(), day.warnings().stream())
                        .toList());
    }

    private static List<@Nullable Object> cells(DayByPeriod.Row row) {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(row.until());
        cells.add(row.servers() == BalkingQueue.UNLIMITED_SERVERS ? null : row.servers());
        cells.add(row.arrived());
        cells.add(row.lost());
        for (OptionalDouble ratio : List.of(row.lostShare(), row.meanWait(), row.occupancy(), row.serviceLevel())) {
            cells.add(ratio.isPresent() ? ratio.getAsDouble() : null);
        }
        return cells;
    }
}
