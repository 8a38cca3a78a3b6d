package org.balkline.cli.report.history;

import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.balkline.Counted;
import org.balkline.HistoryFit.Loss;
import org.balkline.cli.estimate.EstimateWords;
import org.balkline.cli.report.page.Html;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;

/** The loss by week and by month, as tables whose rows each draw their range. */
final class LossCalendar {
    /** More rows than this start folded. */
    private static final int OPEN_ROWS = 14;

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);

    private final Estimate estimate;
    private final EstimateWords words;
    private final boolean hasMargin;

    LossCalendar(Estimate estimate, EstimateWords words) {
        this.estimate = estimate;
        this.words = words;
        hasMargin = estimate.total().flatMap(words::margin).isPresent();
    }

    void writeTo(Html html) {
        html.text("p class=\"about\"", "Each mark is the estimate, within the band of its 90% range.");
        table("Month", estimate.months(), span -> MONTH.format(span.from()), html);
        List<Estimate.Span> weeks = estimate.weeks();
        boolean folded = weeks.size() > OPEN_ROWS;
        if (folded) {
            html.markup("<details>").text("summary", "Each of the " + Remarks.count(weeks.size(), "week"));
        }
        table(
                "Week",
                weeks,
                span -> (span.days() == 1 ? "" : DAY.format(span.from()) + " to ") + DATE.format(span.to()),
                html);
        html.markup(folded ? "</details>" : "");
    }

    private void table(String unit, List<Estimate.Span> spans, Function<Estimate.Span, String> name, Html html) {
        List<String> columns = new ArrayList<>(
                List.of("Days", estimate.counted() == Counted.SERVED ? "Served" : "Joined", "Lost", "90% range"));
        if (hasMargin) {
            columns.add("Margin lost");
        }
        double most = spans.stream()
                .flatMap(span -> span.lost().stream())
                .mapToDouble(loss -> Math.max((double) loss.q95(), loss.mean()))
                .reduce(1, Math::max);
        html.markup("<div class=\"scroll\"><table class=\"calendar\"><thead><tr>")
                .text("th", unit);
        columns.forEach(column -> html.text("th", column));
        html.markup("<th></th></tr></thead>");
        for (Estimate.Span span : spans) {
            List<String> cells = List.of(
                    Words.count(span.days()),
                    Words.count(span.count()),
                    span.lost().map(EstimateWords::mean).orElse("no bound"),
                    span.lost().map(EstimateWords::range).orElse(""),
                    span.lost().flatMap(words::margin).orElse(""));
            html.markup("<tbody><tr>").text("th scope=\"row\"", name.apply(span));
            for (int i = 0; i < columns.size(); i++) {
                html.markup("<td>")
                        .text("small", columns.get(i))
                        .text(cells.get(i))
                        .markup("</td>");
            }
            html.markup("<td class=\"band\">"
                    + span.lost().map(loss -> band(loss, most)).orElse("") + "</td></tr></tbody>");
        }
        html.markup("</table></div>");
    }

    private static String band(Loss loss, double most) {
        return "<div class=\"track\"><i style=\"left: " + Numbers.fixed(100 * loss.q05() / most, 1) + "%; width: "
                + Numbers.fixed(100 * (loss.q95() - loss.q05()) / most, 1) + "%\"></i><b style=\"left: "
                + Numbers.fixed(100 * loss.mean() / most, 1) + "%\"></b></div>";
    }
}
