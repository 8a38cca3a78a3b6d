package org.balkline.cli.plan;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.balkline.cli.report.page.Html;
import org.balkline.plan.ShiftPlan;
import org.balkline.scenario.text.Numbers;

/** The shifts as bars on a clock that all days share. It is plain HTML, so that it prints and needs no script. */
final class ShiftChart {
    private static final int MOST_TICKS = 6;

    private final PlanWords words;
    private final Map<String, List<PlanRow>> days;
    private final int first;
    private final int last;

    ShiftChart(ShiftPlan plan, PlanWords words) {
        this.words = words;
        days = PlanRow.byDay(plan.table(ShiftPlan.By.SHIFT));
        List<PlanRow> periods = PlanRow.rows(plan.table(ShiftPlan.By.PERIOD));
        first = periods.stream().mapToInt(row -> row.minute("start")).min().orElseThrow() / 60 * 60;
        last = (periods.stream().mapToInt(row -> row.minute("end")).max().orElseThrow() + 59) / 60 * 60;
    }

    void writeTo(Html html) {
        html.markup("<div class=\"beside\">");
        days.forEach((day, shifts) -> {
            html.markup("<div class=\"shifts" + (words.hasMoney() ? " priced" : "") + "\">")
                    .text("b", day);
            ticks(html);
            if (words.hasMoney()) {
                html.text("small", "1 more").text("small", "1 fewer");
            }
            shifts.forEach(shift -> shift(html, shift));
            html.markup("</div>");
        });
        html.markup("</div>");
    }

    private void ticks(Html html) {
        int step = 60 * ((last - first + 60 * MOST_TICKS - 1) / (60 * MOST_TICKS));
        html.markup("<div class=\"ticks\">");
        for (int minute = first; minute < last; minute += step) {
            html.text("small " + place(minute, minute), String.format(Locale.ROOT, "%02d", minute / 60 % 24));
        }
        html.markup("</div>");
    }

    private void shift(Html html, PlanRow shift) {
        html.text("span", shift.text("servers") + " × " + shift.text("start") + "–" + shift.text("end"))
                .markup("<div><i " + place(shift.minute("start"), shift.minute("end")) + "></i>");
        if (shift.has("break_start")) {
            int end = shift.minute("break_end");
            html.markup("<i class=\"rest\" " + place(shift.minute("break_start"), end) + "></i>")
                    .text("small " + place(end, end), shift.text("break_start"));
        }
        html.markup("</div>");
        if (words.hasMoney()) {
            html.text("small", words.change(shift, "_one_more")).text("small", words.change(shift, "_one_fewer"));
        }
    }

    /** The attribute that puts an element over a span of the clock, or starts it at a moment. */
    private String place(int from, int until) {
        return "style=\"left: " + percent(from - first) + (until > from ? "; width: " + percent(until - from) : "")
                + "\"";
    }

    private String percent(int minutes) {
        return Numbers.fixed(100.0 * minutes / (last - first), 2) + "%";
    }
}
