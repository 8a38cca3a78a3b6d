package org.balkline.cli.plan;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.balkline.cli.output.TextTable;
import org.balkline.cli.report.page.Words;
import org.balkline.plan.ShiftPlan;
import org.balkline.scenario.result.ResultTable;

/** A plan for a terminal. */
final class PlanText {
    private final ShiftPlan plan;
    private final ShiftPlan.By by;
    private final PlanWords words;

    PlanText(ShiftPlan plan, ShiftPlan.By by) {
        this.plan = plan;
        this.by = by;
        words = new PlanWords(plan);
    }

    void writeTo(Writer out) throws IOException {
        out.write(words.headline() + "\n");
        warnings(plan.warnings(), out);
        lines(words.details(), out);
        table(plan.table(ShiftPlan.By.DAY), words::day, out);
        if (by != ShiftPlan.By.DAY) {
            table(plan.table(by), by == ShiftPlan.By.SHIFT ? this::shift : PlanText::period, out);
        }
        out.write('\n');
        lines(plan.notes(), out);
    }

    static void lines(List<String> lines, Writer out) throws IOException {
        for (String line : lines) {
            out.write(line + "\n");
        }
    }

    static void warnings(List<String> warnings, Writer out) throws IOException {
        lines(warnings.stream().map(warning -> "Warning: " + warning).toList(), out);
    }

    /** A blank line and the rows, each as headings with their cells. */
    static void table(ResultTable table, Function<PlanRow, Map<String, String>> shown, Writer out) throws IOException {
        List<Map<String, String>> rows = PlanRow.rows(table).stream().map(shown).toList();
        if (!rows.isEmpty()) {
            var text = new TextTable(List.copyOf(rows.get(0).keySet()));
            rows.forEach(row -> text.add(List.copyOf(row.values())));
            out.write('\n');
            text.writeTo(out);
        }
    }

    static String share(PlanRow row, String name) {
        return row.has(name) ? PlanWords.share(row.number(name)) : "";
    }

    private Map<String, String> shift(PlanRow shift) {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put("Day", shift.day("date"));
        cells.put("Start", shift.text("start"));
        cells.put("End", shift.text("end"));
        cells.put("Break", shift.text("break_start"));
        cells.put("People", shift.text("servers"));
        if (words.hasMoney()) {
            cells.put("One more", words.change(shift, "_one_more"));
            cells.put("One fewer", words.change(shift, "_one_fewer"));
        }
        return cells;
    }

    private static Map<String, String> period(PlanRow period) {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put("Day", period.day("date"));
        cells.put("Start", period.text("start"));
        cells.put("Customers", Words.amount(period.number("forecast")));
        cells.put("90% range", period.text("forecast_q05") + " to " + period.text("forecast_q95"));
        cells.put("On duty", period.text("on_duty"));
        cells.put("Servers", period.text("servers"));
        cells.put("Busy", share(period, "occupancy"));
        cells.put("Lost", share(period, "lost_share"));
        cells.put("In time", share(period, "service_level"));
        return cells;
    }
}
