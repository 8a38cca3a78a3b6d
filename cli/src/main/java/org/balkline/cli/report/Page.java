package org.balkline.cli.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.balkline.Solution;
import org.balkline.cli.export.Subject;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Frame;
import org.balkline.cli.report.page.Html;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.text.Numbers;

/** The report as one HTML page. */
final class Page {
    private final Overlay overlay;
    private final Html top = new Html();
    private final Html html = new Html();

    private Page(Overlay overlay) {
        this.overlay = overlay;
    }

    static String of(List<Findings> all) {
        return new Page(new Overlay(all)).write();
    }

    private String write() {
        if (overlay.isSingle()) {
            Answer answer = new Answer(overlay.all().get(0));
            top.text("p class=\"answer\"", answer.headline())
                    .text("p class=\"context\"", answer.context())
                    .tiles(answer.figures());
        } else {
            comparison();
        }
        figures();
        String names = overlay.all().stream()
                .map(one -> Case.stem(one.source.file()))
                .distinct()
                .collect(Collectors.joining(", "));
        return Frame.around(names, top, html);
    }

    private void comparison() {
        top.text("p class=\"answer\"", Answer.across(overlay.all()));
        top.markup("<div class=\"scroll\"><table><thead><tr><th>Scenario</th>");
        new Answer(overlay.all().get(0)).figures().keySet().forEach(name -> top.text("th", name));
        top.markup("</tr></thead>");
        for (Findings one : overlay.all()) {
            Answer answer = new Answer(one);
            Map<String, String> figures = answer.figures();
            top.markup("<tbody><tr><th><i class=\"swatch\" style=\"color: " + one.source.color() + "\"></i>")
                    .text(one.source.label())
                    .markup("</th>");
            figures.forEach((name, value) ->
                    top.markup("<td>").text("small", name).text(value).markup("</td>"));
            String caveat = answer.isApproximate() ? " The range is a normal approximation." : "";
            top.markup("</tr><tr>")
                    .text("td class=\"about\" colspan=\"" + (figures.size() + 1) + "\"", answer.context() + caveat)
                    .markup("</tr></tbody>");
        }
        top.markup("</table></div>");
    }

    private void figures() {
        TimeCharts overTime = new TimeCharts(overlay);
        CountCharts overCounts = new CountCharts(overlay);
        Group heatMaps = overTime.heatMaps();
        boolean sampled = heatMaps.figures().stream()
                .flatMap(figure -> figure.lines().stream())
                .anyMatch(line -> line.style().equals("sampled"));
        boolean conditioned = overlay.all().stream().anyMatch(Findings::isConditioned);
        section(
                "The queue over time",
                "Customers waiting or being served: the darker the shade, the more likely that number at that time."
                        + " Each sample path is one way that things could have gone."
                        + (sampled ? " Long paths are shown at " + TimeCharts.PATH_STEPS + " even steps." : ""),
                heatMaps,
                Subject.IN_SYSTEM,
                Subject.PATHS);
        boolean contrasted =
                overlay.all().stream().anyMatch(one -> one.isConditioned() && one.unconditioned.isPresent());
        section(
                "Who came, joined and left",
                conditioned
                        ? "Solid lines use the count of those who joined."
                                + (contrasted ? " Dashed lines are what the model would expect before seeing it." : "")
                        : "What the model expects at each time.",
                overTime.curves(),
                Subject.CURVES);
        section(
                "How many were lost",
                "The chance of each total. The 90% range cuts off at most 5% at either end.",
                overCounts.balked(),
                Subject.BALKED);
        section(
                conditioned ? "How unusual the count was" : "How many join",
                "What the model expects before any count is seen. A dot is at the scenario's own arrival rate.",
                overCounts.joined(),
                Subject.TOTAL_JOINED,
                Subject.JOINED_BY_RATE);
        inputs(overCounts.rules());
    }

    private void section(String heading, String about, Group group, Subject... parts) {
        html.markup("<section>").text("h2", heading);
        if (!group.figures().isEmpty()) {
            html.text("p class=\"about\"", about).figures(group);
        }
        for (Findings one : overlay.all()) {
            for (Findings.Omission omission : one.omissions) {
                if (List.of(parts).contains(omission.subject())) {
                    html.markup("<p class=\"omitted\">")
                            .text((overlay.isSingle() ? "" : one.source.label() + ": ") + omission.sentence())
                            .text(" To compute it, run ")
                            .text("code", omission.command())
                            .markup("</p>");
                }
            }
        }
        html.markup("</section>\n");
    }

    private void inputs(Group rules) {
        boolean periods = overlay.all().stream()
                .anyMatch(one -> one.source.scenario().queue().periodCount() > 1);
        html.markup("<section><h2>The inputs</h2>")
                .text(
                        "p class=\"about\"",
                        "Every result rests on these, on Poisson arrivals and on a queue that starts empty."
                                + (periods
                                        ? " The rule drawn is that of the period with the highest arrival rate."
                                        : ""))
                .markup("<div class=\"beside\">")
                .figures(rules)
                .markup("<div>");
        for (Findings one : overlay.all()) {
            html.markup(overlay.isSingle() ? "<details open>" : "<details>")
                    .text("summary", one.source.label())
                    .text("pre", one.source.scenario().yaml());
            one.source.scenario().notes().forEach(note -> html.text("p class=\"about\"", note));
            html.text("p class=\"about\"", accuracy(one)).markup("</details>");
        }
        html.markup("</div></div></section>\n");
    }

    private static String accuracy(Findings one) {
        Solution solution = one.solution;
        String chance = one.isConditioned()
                ? "The chance that exactly " + Words.count(one.joined()) + " join is "
                        + Numbers.probability(solution.logProbability()) + ". "
                : "";
        return chance + "The solver's error bound is " + Numbers.significant(solution.errorBound(), 2) + ".";
    }
}
