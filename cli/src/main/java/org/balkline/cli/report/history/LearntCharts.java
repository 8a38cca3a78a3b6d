package org.balkline.cli.report.history;

import static org.balkline.cli.report.history.HistoryCharts.BLUE;
import static org.balkline.cli.report.history.HistoryCharts.GREY;
import static org.balkline.cli.report.history.HistoryCharts.ORANGE;
import static org.balkline.cli.report.history.HistoryCharts.PALE;
import static org.balkline.cli.report.history.HistoryCharts.figure;
import static org.balkline.cli.report.history.HistoryCharts.group;
import static org.balkline.cli.report.history.HistoryCharts.line;
import static org.balkline.cli.report.history.HistoryCharts.timeOfDay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.Learnt;
import org.balkline.Learnt.Value;
import org.balkline.cli.estimate.LearntWords;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Axis;
import org.balkline.cli.report.page.Figure.Bar;
import org.balkline.cli.report.page.Figure.Line;
import org.balkline.cli.report.page.Html;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;

/** What the timestamps of one site showed, as pictures. */
final class LearntCharts {
    /** The picture of who worked when has a row for each server, up to this many. */
    private static final int MOST_SERVERS = 30;

    private static final int MOST_STEPS = 5;

    private final Estimate estimate;
    private final HistoryFit fit;
    private final Learnt learnt;
    /** Lengths of time are drawn in minutes. This is one in the scenario's unit. */
    private final double minute;

    LearntCharts(Estimate estimate, HistoryFit fit, Learnt learnt) {
        this.estimate = estimate;
        this.fit = fit;
        this.learnt = learnt;
        minute = 60.0 / estimate.secondsInUnit().orElseThrow();
    }

    /** Each value over its range. */
    static void writeTiles(List<LearntWords.Finding> findings, Html html) {
        html.markup("<dl class=\"tiles findings\">");
        for (LearntWords.Finding finding : findings) {
            html.markup("<div>")
                    .text("dt", finding.name())
                    .markup("<dd>")
                    .text(finding.value())
                    .text("small", finding.doubt())
                    .markup("</dd></div>");
        }
        html.markup("</dl>").text("p class=\"about\"", "Under a value is its 90% range.");
    }

    void writeFindings(Html html) {
        writeTiles(new LearntWords(estimate, fit).ofQueue(), html);
        html.figures(group(3, List.of(staff(), service(), staying())));
        writeStints(html);
    }

    void writeWaits(Html html) {
        Learnt.Histogram waits = learnt.waits();
        new LearntWords(estimate, fit).check().ifPresent(sentence -> html.text("p", sentence));
        html.text(
                        "p class=\"about\"",
                        waits.recorded().isEmpty()
                                ? "The log has no times of arrival, so there are no waits to check the model's against."
                                : "This checks the model. Where its curve is far from the recorded one, it has the line"
                                        + " wrong, and so perhaps the loss.")
                .figures(group(
                        1,
                        List.of(figure(
                                "The waits of those who were served",
                                Axis.fromZero("Minutes", "real"),
                                Axis.fromZero("Waited no longer than this", "percent")
                                        .between(0.0, 1.0),
                                List.of(
                                        cumulative("Recorded", BLUE, "line", waits.edges(), waits.recorded()),
                                        cumulative(
                                                "In the model", ORANGE, "dashed", waits.edges(), waits.modelled()))))));
    }

    private Line cumulative(String label, String color, String style, List<Double> edges, List<Double> shares) {
        int points = Math.max(shares.size() - 1, 0);
        double[] x = new double[points];
        double[] y = new double[points];
        for (int i = 0; i < points; i++) {
            x[i] = edges.get(i) / minute;
            y[i] = Math.min((i == 0 ? 0 : y[i - 1]) + shares.get(i), 1);
        }
        return Line.of(label, color, style, List.of(label), x, y);
    }

    /** The staff at each time of day, over the days on which anyone worked then. */
    private Figure staff() {
        SortedMap<Double, List<Double>> servers = new TreeMap<>();
        Map<Double, Double> ends = new HashMap<>();
        for (int day = 0; day < learnt.duty().size(); day++) {
            List<HistoryFit.Interval> intervals = fit.days().get(day).intervals();
            List<Value> duty = learnt.duty().get(day).servers();
            for (int i = 0; i < duty.size(); i++) {
                if (duty.get(i).estimate() > 0) {
                    servers.computeIfAbsent(intervals.get(i).from(), unused -> new ArrayList<>())
                            .add(duty.get(i).estimate());
                    ends.merge(intervals.get(i).from(), intervals.get(i).until(), Math::max);
                }
            }
        }
        double start = servers.isEmpty() ? 0 : servers.firstKey();
        List<Bar> means = new ArrayList<>();
        List<Bar> tops = new ArrayList<>();
        List<Double> bottoms = new ArrayList<>();
        servers.forEach((from, days) -> {
            // Where days were cut differently, the first of the overlapping intervals stands for them.
            if (means.isEmpty() || means.get(means.size() - 1).to() <= from - start + 1e-9) {
                double until = Objects.requireNonNull(ends.get(from));
                double[] sorted =
                        days.stream().mapToDouble(Double::doubleValue).sorted().toArray();
                means.add(new Bar(
                        from - start,
                        until - start,
                        Arrays.stream(sorted).average().orElseThrow()));
                tops.add(new Bar(from - start, until - start, sorted[sorted.length - 1 - sorted.length / 20]));
                bottoms.add(sorted[sorted.length / 20]);
            }
        });
        double length = means.isEmpty() ? 1 : means.get(means.size() - 1).to();
        return figure(
                "Staff on duty",
                timeOfDay(estimate, start, start + length),
                Axis.fromZero("Servers", "real"),
                List.of(
                        line("Staff, on nine days in ten", PALE, "bars", tops)
                                .above(bottoms.stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray()),
                        line("Staff, on average", BLUE, "levels", means)));
    }

    /** The bins may differ in width, so each is drawn as its share for a minute of width. */
    private Figure service() {
        Learnt.Histogram times = learnt.serviceTimes();
        List<Bar> bars = new ArrayList<>();
        for (int i = 1; i < times.recorded().size() - 1; i++) {
            double from = times.edges().get(i - 1) / minute;
            double to = times.edges().get(i) / minute;
            bars.add(new Bar(from, to, times.recorded().get(i) / (to - from)));
        }
        return figure(
                "How long a service takes",
                Axis.fromZero("Minutes", "real"),
                Axis.fromZero("Share of services, for each minute", "percent"),
                List.of(line("Services, as recorded", GREY, "bars", bars)));
    }

    private Figure staying() {
        Axis deterrent = switch (learnt.deterrent()) {
            case WAIT -> Axis.fromZero("Minutes to wait", "real");
            case PLACE_IN_LINE -> Axis.fromZero("Place in the line", "count");
            case NUMBER_PRESENT -> Axis.fromZero("Others waiting or being served", "count");
        };
        return figure(
                "Who stays to be served",
                deterrent,
                Axis.fromZero("Share who stay", "percent").between(0.0, 1.0),
                List.of(
                        staying("Share who stay", "line", Value::estimate),
                        staying("Its 90% range", "dashed", Value::low),
                        staying("Its 90% range", "dashed", Value::high)));
    }

    private Line staying(String label, String style, ToDoubleFunction<Value> part) {
        double unit = learnt.deterrent() == Learnt.Deterrent.WAIT ? minute : 1;
        List<Learnt.Point> points = learnt.staying();
        return Line.of(
                label,
                ORANGE,
                style,
                List.of(label),
                points.stream().mapToDouble(point -> point.at() / unit).toArray(),
                points.stream().map(Learnt.Point::share).mapToDouble(part).toArray());
    }

    /** Who worked when on the day that lost most, with their breaks as gaps. */
    private void writeStints(Html html) {
        int worst = IntStream.range(0, learnt.duty().size())
                .boxed()
                .max(Comparator.comparingDouble(
                        day -> fit.days().get(day).lost().map(Loss::mean).orElse(0.0)))
                .orElseThrow();
        List<Learnt.Stint> stints = learnt.duty().get(worst).stints();
        if (stints.isEmpty()) {
            return;
        }
        // The axis has a label at each of a few whole hours.
        double hour = 60 * minute;
        double from = Math.floor(stints.get(0).from() / hour) * hour;
        double last = stints.stream().mapToDouble(Learnt.Stint::until).max().orElseThrow();
        double step = Math.max(Math.ceil((last - from) / hour / MOST_STEPS), 1) * hour;
        int steps = (int) Math.max(Math.ceil((last - from) / step), 1);
        double percent = 100 / (steps * step);
        Map<String, List<Learnt.Stint>> byServer = stints.stream()
                .collect(Collectors.groupingBy(Learnt.Stint::server, LinkedHashMap::new, Collectors.toList()));
        html.text("h3", "Who worked when on " + fit.days().get(worst).label() + ", the day that lost most")
                .markup("<div class=\"bars stints\">");
        byServer.entrySet().stream().limit(MOST_SERVERS).forEach(server -> {
            html.text("span", server.getKey()).markup("<div class=\"track\">");
            server.getValue()
                    .forEach(stint -> html.markup("<i title=\"" + clock(stint.from()) + " to " + clock(stint.until())
                            + "\" style=\"left: " + Numbers.fixed(percent * (stint.from() - from), 2) + "%; width: "
                            + Numbers.fixed(percent * (stint.until() - stint.from()), 2) + "%\"></i>"));
            html.markup("</div>");
        });
        html.markup("<span></span><div class=\"ends\">");
        IntStream.rangeClosed(0, steps).forEach(i -> html.text("small", clock(from + i * step)));
        html.markup("</div></div>");
        if (byServer.size() > MOST_SERVERS) {
            html.text(
                    "p class=\"about\"",
                    "These are the first " + MOST_SERVERS + " of " + byServer.size() + " servers.");
        }
    }

    private String clock(double time) {
        return estimate.clockTime(Math.rint(time / minute) * minute).replaceFirst(" .*", "");
    }
}
