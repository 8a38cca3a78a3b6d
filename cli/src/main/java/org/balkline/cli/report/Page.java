package org.balkline.cli.report;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.balkline.Solution;
import org.balkline.cli.report.Parts.Section;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Frame;
import org.balkline.cli.report.page.Html;
import org.balkline.scenario.text.Numbers;

/** The report as one HTML page. */
final class Page {
    private static final String STAFF = "What one more server would keep";

    private final Overlay overlay;
    private final Html top = new Html();
    private final Html html = new Html();

    private Page(Overlay overlay) {
        this.overlay = overlay;
    }

    static String of(Overlay overlay) {
        return new Page(overlay).write();
    }

    private String write() {
        if (overlay.isSingle()) {
            Answer answer = new Answer(overlay.all().get(0), overlay);
            top.text("p class=\"answer\"", answer.headline())
                    .warnings(overlay.warnings())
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
        top.text("p class=\"answer\"", Answer.across(overlay)).warnings(overlay.warnings());
        if (overlay.variesStaffGivenCounts()) {
            top.text(
                    "p class=\"omitted\"",
                    "These scenarios differ in staff but hold the count fixed. Each says how many must have been lost,"
                            + " had that count come about with that staff. It does not say what more servers would have kept, since they would have raised the count."
                            + " For that, see “" + STAFF + "” below, or compare the scenarios without the count.");
        }
        top.markup("<div class=\"scroll\"><table><thead><tr><th>Scenario</th>");
        new Answer(overlay.all().get(0), overlay).figures().keySet().forEach(name -> top.text("th", name));
        top.markup("</tr></thead>");
        for (Findings one : overlay.all()) {
            Answer answer = new Answer(one, overlay);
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
        StaffCharts ofStaff = new StaffCharts(overlay);
        queue(overTime.heatMaps());
        flows(overTime.curves());
        open("How many were lost");
        show(
                (overlay.hasPatience()
                                ? "Those who left without joining, and those who gave up waiting, together. "
                                : "")
                        + "The chance of each total. The 90% range cuts off at most 5% at either end.",
                overCounts.lost());
        close(Section.LOSSES);
        counts(overCounts);
        waits(ofStaff.waits());
        staff(ofStaff.extraServer());
        inputs(overCounts.rules());
    }

    private void queue(Group heatMaps) {
        boolean sampled = heatMaps.figures().stream()
                .flatMap(figure -> figure.lines().stream())
                .anyMatch(line -> line.style().equals("sampled"));
        open("The queue over time");
        show(
                "Customers waiting or being served: the darker the shade, the more likely that number at that time."
                        + " Each sample path is one way that things could have gone."
                        + (sampled ? " Long paths are shown at " + TimeCharts.PATH_STEPS + " even steps." : ""),
                heatMaps);
        close(Section.QUEUE);
    }

    private void flows(Group curves) {
        boolean contrasted =
                overlay.all().stream().anyMatch(one -> one.isConditioned() && one.unconditioned.isPresent());
        open("Who came, joined and left");
        show(
                overlay.isConditioned()
                        ? "Solid lines use what was counted."
                                + (contrasted ? " Dashed lines are what the model would expect before seeing it." : "")
                        : "What the model expects at each time.",
                curves);
        close(Section.FLOWS);
    }

    private void counts(CountCharts charts) {
        Group counted = charts.counted();
        Group joined = charts.joined();
        if (counted.figures().isEmpty() && joined.figures().isEmpty() && !omits(Section.COUNTS)) {
            return;
        }
        open(overlay.isConditioned() ? "How unusual the count was" : "How many join");
        show("What was counted, against what the model expects before any count is seen.", counted);
        show("What the model expects before any count is seen. A dot is at the scenario's own arrival rate.", joined);
        close(Section.COUNTS);
    }

    private void waits(Group waits) {
        open("Waits");
        say(StaffCharts::ofWaits);
        show(
                "A wait lasts until a customer reaches a server or gives up, and counts up to the horizon."
                        + (overlay.hasPeriods()
                                ? " A period's mean wait is the time waited in it, over the number who joined in it."
                                : ""),
                waits);
        close(Section.WAITS);
    }

    private void staff(Group kept) {
        if (overlay.all().stream().allMatch(one -> one.extraServer.isEmpty()) && !omits(Section.STAFF)) {
            return;
        }
        open(STAFF);
        say(StaffCharts::ofExtraServer);
        String about = (overlay.isConditioned()
                        ? "The day is run again with the demand that the counts revealed, and the number who join and are served is free to change."
                                + " A report with --vary servers holds the count fixed, which answers another question. "
                        : "")
                + (overlay.hasPeriods()
                        ? "Each value is for one more server in that period alone, with those kept later because the line is shorter. The values do not add up."
                        : "");
        if (!about.isEmpty()) {
            html.text("p class=\"about\"", about.strip());
        }
        html.figures(kept);
        close(Section.STAFF);
    }

    private void open(String heading) {
        html.markup("<section>").text("h2", heading);
    }

    /** A paragraph for each case that has something to say. */
    private void say(Function<Findings, String> sentences) {
        for (Findings one : overlay.all()) {
            String text = sentences.apply(one);
            if (!text.isEmpty()) {
                html.text("p", overlay.prefix(one) + text);
            }
        }
    }

    private void show(String about, Group group) {
        if (!group.figures().isEmpty()) {
            html.text("p class=\"about\"", about).figures(group);
        }
    }

    private boolean omits(Section section) {
        return overlay.all().stream()
                .flatMap(one -> one.omissions().stream())
                .anyMatch(omission -> omission.section() == section);
    }

    private void close(Section section) {
        for (Findings one : overlay.all()) {
            for (Parts.Omission omission : one.omissions()) {
                if (omission.section() == section) {
                    html.markup("<p class=\"omitted\">").text(overlay.prefix(one) + omission.sentence());
                    omission.command()
                            .ifPresent(
                                    command -> html.text(" To compute it, run ").text("code", command));
                    html.markup("</p>");
                }
            }
        }
        html.markup("</section>\n");
    }

    private void inputs(Group rules) {
        boolean empty =
                overlay.all().stream().allMatch(one -> one.scenario.queue().initialInSystem() == 0);
        html.markup("<section><h2>The inputs</h2>")
                .text(
                        "p class=\"about\"",
                        "Every result rests on these"
                                + (empty
                                        ? ", on Poisson arrivals and on a queue that starts empty."
                                        : " and on Poisson arrivals.")
                                + " The ranges leave out any doubt about them."
                                + (overlay.hasPeriods()
                                        ? " The rule drawn is that of the period with the highest arrival rate."
                                        : ""))
                .markup("<div class=\"beside\">")
                .figures(rules)
                .markup("<div>");
        for (Findings one : overlay.all()) {
            html.markup(overlay.isSingle() ? "<details open>" : "<details>")
                    .text("summary", one.source.label())
                    .text("pre", one.scenario.yaml());
            one.scenario.notes().forEach(note -> html.text("p class=\"about\"", note));
            one.scenario.omission().ifPresent(note -> html.text("p class=\"about\"", note));
            html.text("p class=\"about\"", accuracy(one)).markup("</details>");
        }
        html.markup("</div></div></section>\n");
    }

    private static String accuracy(Findings one) {
        Solution solution = one.solution;
        String chance = one.isConditioned()
                ? "The chance of exactly what was counted is " + Numbers.probability(solution.logProbability()) + ". "
                : "";
        return chance
                + (solution.isErrorProved()
                        ? "The solver's error bound is "
                        : "The solver's estimated error is at most ")
                + Numbers.significant(solution.errorBound(), 2) + ".";
    }
}
