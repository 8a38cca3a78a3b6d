package org.balkline.cli.report.history;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Variation;
import org.balkline.cli.estimate.EstimateWords;
import org.balkline.cli.estimate.LearntWords;
import org.balkline.cli.report.page.Frame;
import org.balkline.cli.report.page.Html;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;
import org.balkline.scenario.text.Remarks;

/** An estimate as one HTML page: first what an owner asks, then what was learnt, and last how the log was read. */
public final class HistoryPage {
    /** Only so many sites have figures, or a chain's page would take minutes to draw. */
    private static final int MOST_SITES = 12;

    private static final Comparator<Map.Entry<String, HistoryFit>> BY_LOSS = Comparator.comparingDouble(
            site -> site.getValue().total().map(Loss::mean).orElse(0.0));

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
        if (page.words.total().isPresent()) {
            page.calendar();
            page.doubt();
        }
        if (!page.words.losesNobody()) {
            page.sites();
        }
        page.inputs();
        return Frame.around(subject, page.top, page.html);
    }

    private void answer() {
        top.text("p class=\"answer\"", words.headline());
        words.marginLost().ifPresent(sentence -> top.text("p class=\"context\"", sentence));
        words.total().ifPresent(total -> {
            estimate.fits().entrySet().stream()
                    .max(BY_LOSS)
                    .map(site -> new WeekMap(estimate, site.getValue()).worst(site.getKey()))
                    .filter(sentences -> !sentences.isEmpty())
                    .ifPresent(sentences -> top.text("p class=\"context\"", sentences));
            tiles(total);
        });
        PlainWarnings.write(estimate.typedWarnings(), "warnings", top);
    }

    private void tiles(Loss total) {
        Map<String, String> tiles = new LinkedHashMap<>();
        tiles.put("Lost", EstimateWords.mean(total));
        tiles.put("90% range", EstimateWords.range(total));
        words.share().ifPresent(share -> tiles.put("Of all who came", share));
        long days = words.days().stream().filter(day -> day.lost().isPresent()).count();
        tiles.put(
                estimate.fits().size() > 1 ? "Lost a day at a site" : "Lost a day",
                (total.lowerBound() ? "at least " : "") + Words.amount(total.mean() / days));
        words.margin(total).ifPresent(margin -> tiles.put("Margin lost", margin));
        top.tiles(tiles);
    }

    private void calendar() {
        open("", "By week and month");
        new LossCalendar(estimate, words).writeTo(html);
        close();
    }

    private void doubt() {
        open("", "How sure this is");
        html.text(
                "p",
                "Nobody counted those who left, so their number is inferred from those who stayed. A 90% range should"
                        + " hold the true number nine times in ten. " + words.ranges());
        // A last clause that names a key is for whoever runs the command, and not for the page's reader.
        words.mattersMost().ifPresent(sentence -> html.text("p", sentence.replaceFirst(", [^,]*_[^,]*$", ".")));
        if (!estimate.sensitivity().isEmpty()) {
            sensitivity(words.total().orElseThrow());
        }
        close();
    }

    private void sensitivity(Loss total) {
        double most = estimate.sensitivity().stream()
                .flatMapToDouble(other -> other.totalLost().stream())
                .reduce(total.mean(), Math::max);
        html.text(
                        "p class=\"about\"",
                        "Each line below is the whole fit again, had one assumption been wrong. It is not what a change"
                                + " would bring: the records stay as they were.")
                .markup("<div class=\"bars\">")
                .text("span", "as assumed")
                .markup("<div class=\"main\">" + bar(total.mean(), most))
                .text("b", EstimateWords.mean(total))
                .markup("</div>");
        for (Variation other : estimate.sensitivity()) {
            String remark = Stream.of(words.change(other), words.remark(other))
                    .filter(text -> !text.isEmpty())
                    .collect(Collectors.joining("; "));
            html.text("span", words.label(other)).markup("<div>");
            EstimateWords.lost(other)
                    .ifPresent(lost -> html.markup(bar(other.totalLost().orElseThrow(), most))
                            .text("b", lost));
            html.text("small", remark).markup("</div>");
        }
        html.markup("</div>");
    }

    private static String bar(double lost, double most) {
        return "<i style=\"width: " + Numbers.fixed(most > 0 ? 55 * lost / most : 0, 1) + "%\"></i>";
    }

    private void sites() {
        List<Map.Entry<String, HistoryFit>> sites =
                estimate.fits().entrySet().stream().sorted(BY_LOSS.reversed()).toList();
        if (sites.size() > 1) {
            open("", "The sites");
            html.markup("<div class=\"bars\">");
            sites.forEach(site -> html.text("span", site.getKey()).text("div", EstimateWords.ofSite(site.getValue())));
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
        html.text(
                        "p class=\"about\"",
                        "Each day's loss, given that day's records. A date with no record is left empty.")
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
        fit.learnt().ifPresent(learnt -> {
            var pictures = new LearntCharts(estimate, fit, learnt);
            open(name, "What was learnt");
            pictures.writeFindings(html);
            close();
            open(name, "The model's waits against the recorded ones");
            pictures.writeWaits(html);
            close();
        });
        open(name, "The fitted demand against the counts");
        LearntCharts.writeTiles(new LearntWords(estimate, fit).ofDemand(), html);
        html.text(
                        "p class=\"about\"",
                        "Demand is everyone who came, so its height above the counts is roughly the loss."
                                + " Where the model's own count misses the top of a bar, the assumptions do not suit that time of day.")
                .figures(charts.demand());
        close();
    }

    private void inputs() {
        if (!estimate.warnings().isEmpty()) {
            html.markup("<section id=\"warnings\">")
                    .text("h2", "The warnings in full")
                    .warnings(estimate.warnings());
            close();
        }
        open("", "How the log was read");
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
