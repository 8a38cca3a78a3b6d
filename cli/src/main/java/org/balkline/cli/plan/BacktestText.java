package org.balkline.cli.plan;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Map;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Remarks;

/** A back-test for a terminal. */
final class BacktestText {
    private final ResultTable table;
    private final PlanRow total;

    BacktestText(ResultTable table) {
        this.table = table;
        total = new PlanRow(table.summary());
    }

    void writeTo(Writer out) throws IOException {
        if (total.has("forecast_error")) {
            out.write("Over " + Remarks.count((long) total.number("days"), "day")
                    + ", the forecast of a day was off by "
                    + PlanText.share(total, "forecast_error") + ", and the mean of the last four same weekdays by "
                    + PlanText.share(total, "baseline_error") + ". The 90% range held on " + total.text("days_in_range")
                    + " of them.\n");
        }
        if (total.has("paid_hours")) {
            out.write("On the demand that came, the plans would have " + result("") + ".\n");
        }
        if (total.has("usual_paid_hours")) {
            out.write("By the same model, the staff of those days would have " + result("usual_") + ".\n");
        }
        PlanText.warnings(table.warnings(), out);
        PlanText.table(table, this::week, out);
        out.write('\n');
        PlanText.lines(total.notes(), out);
    }

    private String result(String prefix) {
        return "lost " + PlanText.share(total, prefix + "lost_share")
                + (total.has(prefix + "service_level")
                        ? ", with a service level of " + PlanText.share(total, prefix + "service_level") + ","
                        : "")
                + " for " + PlanWords.hours(total.number(prefix + "paid_hours")) + " paid hours";
    }

    private Map<String, String> week(PlanRow week) {
        Map<String, String> cells = new LinkedHashMap<>();
        cells.put("Week from", week.text("week"));
        cells.put("Came", Words.amount(week.number("arrived")));
        cells.put("Forecast", Words.amount(week.number("forecast")));
        cells.put("Error", PlanText.share(week, "forecast_error"));
        cells.put("4-week mean's", PlanText.share(week, "baseline_error"));
        cells.put("In range", week.text("days_in_range") + " of " + week.text("days"));
        if (total.has("paid_hours")) {
            cells.put("Paid hours", week.has("paid_hours") ? PlanWords.hours(week.number("paid_hours")) : "");
            cells.put("Lost", PlanText.share(week, "lost_share"));
        }
        if (total.has("service_level")) {
            cells.put("In time", PlanText.share(week, "service_level"));
        }
        return cells;
    }
}
