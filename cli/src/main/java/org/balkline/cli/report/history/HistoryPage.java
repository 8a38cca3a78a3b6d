package org.balkline.cli.report.history;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;
import org.balkline.cli.estimate.EstimateWords;
import org.balkline.cli.report.page.Frame;
import org.balkline.cli.report.page.Html;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;

/** An estimate as one HTML page. */
public final class HistoryPage {
    /** Only so many sites have figures, or a chain's page would take minutes to draw. */
    private static final int MOST_SITES = 12;

    private final Estimate estimate;
    private final EstimateWords words;
    private final Html top = new Html();
    private final Html html = new Html();

    private HistoryPage(Estimate estimate) {
        this.estimate = estimate;
        words = new EstimateWords(estimate);
    }

    /** The whole page, whose title names the subject. */
    public static String of(String subject, Estimate estimate) {
        HistoryPage page = new HistoryPage(estimate);
        page.answer();
        page.sensitivity();
        page.sites();
        page.inputs();
        return Frame.around(subject, page.top, page.html);
    }

    private void answer() {
        top.text("p class=\"answer\"", words.headline()).warnings(estimate.warnings());
        estimate.total().ifPresent(total -> {
            Map<String, String> tiles = new LinkedHashMap<>();
            tiles.put("Lost", Words.amount(total.mean()));
            tiles.put("90% range", EstimateWords.range(total));
            words.share().ifPresent(share -> tiles.put("Of all who came", share));
            long days =
                    words.days().stream().filter(day -> day.lost().isPresent()).count();
            tiles.put(
                    estimate.fits().size() > 1 ? "Lost a day at a site" : "Lost a day",
                    Words.amount(total.mean() / days));
            top.tiles(tiles);
        });
    }

    private void sensitivity() {
        if (estimate.sensitivity().isEmpty()) {
            return;
        }
        double main = estimate.total().map(Loss::mean).orElseThrow();
        double most = estimate.sensitivity().stream()
                .flatMapToDouble(other -> other.totalLost().stream())
                .reduce(main, Math::max);
        top.text("h2 class=\"later\"", "How much that rests on the assumptions")
                .text(
                        "p class=\"about\"",
                        EstimateWords.RANGES + " Each line below is the whole fit again, had one of them been"
                                + " wrong. It is not what a change would bring: the counts stay as they were.")
                .markup("<div class=\"bars\">");
        bar("as assumed", OptionalDouble.of(main), most, "", " class=\"main\"");
        for (Variation other : estimate.sensitivity()) {
            String remark = Stream.of(words.change(other), words.remark(other))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining("; "));
            bar(other.change(), other.totalLost(), most, remark, "");
        }
        top.markup("</div>");
    }

    private void bar(String label, OptionalDouble value, double most, String remark, String attributes) {
        top.text("span", label).markup("<div" + attributes + ">");
        value.ifPresent(lost -> top.markup(
                        "<i style=\"width: " + Numbers.fixed(most > 0 ? 60 * lost / most : 0, 1) + "%\"></i>")
                .text("b", Words.amount(lost)));
        top.text("small", remark).markup("</div>");
    }

    private void sites() {
        List<Map.Entry<String, HistoryFit>> sites = estimate.fits().entrySet().stream()
                .sorted(Comparator.comparingDouble(
                        site -> -site.getValue().total().map(Loss::mean).orElse(0.0)))
                .toList();
        if (sites.size() > 1) {
            open("", "The sites");
            html.markup("<div class=\"bars\">");
            sites.forEach(site -> html.text("span", site.getKey())
                    .text(
                            "div",
                            site.getValue()
                                    .total()
                                    .map(total -> Words.amount(total.mean()) + " lost (" + EstimateWords.range(total)
                                            + ") in "
                                            + Remarks.count(
                                                    site.getValue().days().size(), "day"))
                                    .orElse("no bound")));
            html.markup("</div>");
            if (sites.size() > MOST_SITES) {
                html.text(
                        "p class=\"omitted\"",
                        "The figures below are of the " + MOST_SITES
                                + " sites that lost most. Choose others with where.");
            }
            close();
        }
        sites.stream().limit(MOST_SITES).forEach(site -> site(site.getKey(), site.getValue()));
    }

    private void site(String name, HistoryFit fit) {
        HistoryCharts charts = new HistoryCharts(estimate, fit);
        open(name, "Losses by day");
        html.text("p class=\"about\"", "Each day's loss, given that day's counts. A date with no record is left empty.")
                .figures(charts.days());
        List<Day> doubtful =
                fit.days().stream().filter(day -> !day.warnings().isEmpty()).toList();
        if (!doubtful.isEmpty()) {
            html.markup("<details>").text("summary", Remarks.count(doubtful.size(), "day") + " with a warning");
            doubtful.forEach(
                    day -> html.text("p class=\"about\"", day.label() + ": " + String.join("; ", day.warnings())));
            html.markup("</details>");
        }
        close();
        open(name, "When customers are lost");
        new WeekMap(estimate, fit).writeTo(html);
        close();
        open(name, "The fitted demand against the counts");
        html.text("p", EstimateWords.variation(fit))
                .text(
                        "p class=\"about\"",
                        "Demand is everyone who came, so its height above the counts is roughly the loss."
                                + " Where the model's own count misses the top of a bar, the assumptions do not suit that time of day.")
                .figures(charts.demand());
        close();
    }

    private void inputs() {
        open("", "The inputs");
        estimate.notes().forEach(note -> html.text("p class=\"about\"", note));
        close();
    }

    private void open(String site, String heading) {
        html.markup("<section>").text("h2", site.isEmpty() ? heading : site + ": " + heading.toLowerCase(Locale.ROOT));
    }

    private void close() {
        html.markup("</section>\n");
    }
}
