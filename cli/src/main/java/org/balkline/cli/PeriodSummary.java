package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.balkline.cli.output.TextTable;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;

/** The table of {@code solve --by period} for people, with the whole day last. */
final class PeriodSummary {
    private final Scenario scenario;
    private final ResultTable periods;
    private final Map<?, ?> total;

    PeriodSummary(Scenario scenario, ResultTable periods) {
        this.scenario = scenario;
        this.periods = periods;
        total = (Map<?, ?>) Objects.requireNonNull(periods.summary().get("total"));
    }

    void writeTo(Writer out) throws IOException {
        Map<String, Function<Map<?, ?>, String>> columns = new LinkedHashMap<>();
        columns.put("arrived", cell("arrived", value -> Numbers.fixed(value, 2)));
        columns.put("lost", cell("lost", value -> Numbers.fixed(value, 2)));
        columns.put("lost share", cell("lost_share", PeriodSummary::percent));
        columns.put("mean wait", cell("mean_wait", value -> Numbers.fixed(value, 3)));
        columns.put("occupancy", cell("occupancy", PeriodSummary::percent));
        if (total.containsKey("service_level")) {
            columns.put("service level", cell("service_level", PeriodSummary::percent));
        }
        TextTable table = new TextTable(Stream.concat(Stream.of("until", "servers"), columns.keySet().stream())
                .toList());
        for (int period = 0; period < periods.rows().size(); period++) {
            Map<String, Object> row = periods.row(period);
            double end = scenario.queue().periodEnd(period);
            String until = scenario.clockTime(end).orElse(Numbers.significant(end, 10));
            table.add(line(until, String.valueOf(row.getOrDefault("servers", "unlimited")), row, columns));
        }
        if (periods.rows().size() > 1) {
            table.add(line("all", "", total, columns));
        }
        table.writeTo(out);
        List<String> notes = Stream.of(
                        periods.warnings().stream().map(warning -> "Warning: " + warning),
                        scenario.timeUnit().map(unit -> "Waits are in " + unit + "s.").stream(),
                        scenario.omission().stream(),
                        scenario.notes().stream())
                .flatMap(each -> each)
                .map(BadInput::oneLine)
                .toList();
        if (!notes.isEmpty()) {
            out.write("\n" + String.join("\n", notes) + "\n");
        }
    }

    private static List<String> line(
            String until, String servers, Map<?, ?> row, Map<String, Function<Map<?, ?>, String>> columns) {
        return Stream.concat(
                        Stream.of(until, servers), columns.values().stream().map(cell -> cell.apply(row)))
                .toList();
    }

    private static Function<Map<?, ?>, String> cell(String name, DoubleFunction<String> show) {
        return row -> row.get(name) instanceof Double value ? show.apply(value) : "-";
    }

    private static String percent(double share) {
        return Numbers.fixed(100 * share, 1) + "%";
    }
}
