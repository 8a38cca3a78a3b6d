package org.balkline.cli.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.balkline.cli.report.page.Frame;
import org.balkline.cli.report.page.Html;
import org.balkline.cli.report.page.Words;
import org.balkline.plan.ShiftPlan;

/** A plan as one HTML page, for the manager who has to fill its shifts. */
public final class PlanPage {
    private final ShiftPlan plan;
    private final PlanWords words;
    private final Html html = new Html();

    private PlanPage(ShiftPlan plan) {
        this.plan = plan;
        words = new PlanWords(plan);
    }

    /** The whole page, whose title names the subject. */
    public static String of(String subject, ShiftPlan plan) {
        var page = new PlanPage(plan);
        page.days();
        page.shifts();
        page.staff();
        page.inputs();
        return Frame.around("shifts for " + subject, page.answer(), page.html);
    }

    private Html answer() {
        PlanRow total = words.total;
        Map<String, String> tiles = new LinkedHashMap<>();
        tiles.put("Paid hours", PlanWords.hours(total.number("paid_hours")));
        tiles.put("Customers expected", Words.amount(total.number("forecast")));
        tiles.put("Lost", PlanWords.share(total.number("lost_share")));
        if (total.has("service_level")) {
            tiles.put("Reach a server " + words.inTime(), PlanWords.share(total.number("service_level")));
        }
        if (total.has("cost")) {
            tiles.put("Cost", words.money(total.number("cost")));
        }
        if (total.has("profit")) {
            tiles.put("Margin after pay", words.money(total.number("profit")));
        }
        Html top = new Html()
                .text("p class=\"answer\"", words.headline())
                .warnings(plan.warnings())
                .tiles(tiles)
                .text("h2 class=\"later\"", "What to expect");
        words.details().forEach(line -> top.text("p", line));
        return top;
    }

    private void days() {
        open(
                "Day by day",
                "Customers are all who will come, whether they stay or not. A busy day is the busiest in twenty.");
        List<Map<String, String>> rows = PlanRow.rows(plan.table(ShiftPlan.By.DAY)).stream()
                .map(words::day)
                .toList();
        html.markup("<div class=\"scroll\"><table><thead><tr>");
        rows.get(0).keySet().forEach(heading -> html.text("th", heading));
        html.markup("</tr></thead>");
        for (Map<String, String> row : rows) {
            html.markup("<tbody><tr>");
            row.forEach((heading, cell) -> {
                if (heading.equals("Day")) {
                    html.text("th", cell);
                } else {
                    // A narrow screen shows each heading beside its cell.
                    html.markup("<td>").text("small", heading).text(cell).markup("</td>");
                }
            });
            html.markup("</tr></tbody>");
        }
        html.markup("</table></div></section>\n");
    }

    private void shifts() {
        open(
                "The shifts",
                "Each bar is a shift, with the number of people who work it. A gap is their break, beside the time at"
                        + " which it starts."
                        + (words.hasMoney()
                                ? " On the right is what one person more or fewer would change"
                                        + (words.total.has("profit") ? " in the margin after pay." : ".")
                                : ""));
        new ShiftChart(plan, words).writeTo(html);
        html.markup("</section>\n");
    }

    private void staff() {
        open(
                "Staff against demand",
                "Work is the number of servers that the customers would keep busy without a pause. Servers beyond that"
                        + " keep the line short when more come than expected.");
        html.figures(new PlanCharts(plan, words).staffAgainstDemand()).markup("</section>\n");
    }

    private void inputs() {
        html.markup("<section>").text("h2", "What the plan rests on");
        plan.notes().forEach(note -> html.text("p class=\"about\"", note));
        html.markup("</section>\n");
    }

    private void open(String heading, String about) {
        html.markup("<section>").text("h2", heading).text("p class=\"about\"", about);
    }
}
