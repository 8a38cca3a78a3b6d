package org.balkline.cli.report;

import static org.balkline.cli.report.page.Words.amount;
import static org.balkline.cli.report.page.Words.percent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.balkline.BalkingQueue;
import org.balkline.DayByPeriod;
import org.balkline.ExtraServer;
import org.balkline.Snapshot;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Axis;
import org.balkline.cli.report.page.Figure.Bar;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Figure.Line;
import org.balkline.cli.report.page.TimeAxis;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.text.Numbers;

/** The figures and sentences on waits, on how busy the servers were, and on what one more of them would keep. */
final class StaffCharts {
    private final Overlay overlay;

    StaffCharts(Overlay overlay) {
        this.overlay = overlay;
    }

    Group waits() {
        String unit = overlay.timeline().units().map(units -> ", " + units).orElse("");
        return group(
                overTime(
                        "Waiting for a server",
                        Axis.fromZero("Customers (mean)", "real"),
                        one -> Optional.of(one.solution.series().stream()
                                .map(Snapshot::meanWaiting)
                                .toList())),
                overTime("Service level", share("Reach a server within the target"), one -> one.serviceLevels),
                byPeriod(
                        "Mean wait",
                        Axis.fromZero("For each who joined" + unit, "real"),
                        ofRows(DayByPeriod.Row::meanWait)),
                byPeriod("Occupancy", share("Share of the servers' time"), ofRows(DayByPeriod.Row::occupancy)));
    }

    Group extraServer() {
        return group(byPeriod(
                "Kept by one more server in that period",
                Axis.fromZero("Customers (mean)", "real"),
                (one, period) -> one.extraServer.stream()
                        .mapToDouble(extra -> extra.kept(period))
                        .findFirst()));
    }

    /** The whole day's wait, occupancy and service level. */
    static String ofWaits(Findings one) {
        Scenario scenario = one.scenario;
        List<String> sentences = new ArrayList<>();
        one.byPeriod.map(DayByPeriod::total).ifPresent(day -> {
            day.meanWait()
                    .ifPresent(
                            wait -> sentences.add("Those who " + (one.isConditioned() ? "joined waited" : "join wait")
                                    + " about " + duration(scenario, amount(wait)) + " on average."));
            day.occupancy()
                    .ifPresent(share -> sentences.add("A server " + (one.isConditioned() ? "was" : "is") + " busy "
                            + percent(share) + " of the time."));
            day.serviceLevel()
                    .ifPresent(share -> sentences.add("Of all who come, " + percent(share) + " reach a server within "
                            + duration(
                                    scenario,
                                    Numbers.significant(scenario.waitTarget().orElseThrow(), 3)) + "."));
        });
        if (scenario.waitTarget().isEmpty() && !one.isConditioned()) {
            sentences.add("Set wait_target to see the service level.");
        }
        if (scenario.waitTarget().isPresent() && !scenario.hasServiceLevel()) {
            sentences.add("The service level is not available given counts. For that of a usual day, add "
                    + one.source.withoutCounts() + ".");
        }
        return String.join(" ", sentences);
    }

    private static String duration(Scenario scenario, String number) {
        String plural = number.equals("1") ? "" : "s";
        return number + " " + scenario.timeUnit().map(unit -> unit + plural).orElse("unit" + plural + " of time");
    }

    /** Where one more server would do most. */
    static String ofExtraServer(Findings one) {
        if (one.extraServer.isEmpty()) {
            return "";
        }
        ExtraServer extra = one.extraServer.get();
        if (extra.lost() < Answer.HARDLY_ANY) {
            return "Hardly anyone is lost, so there is nobody for one more server to keep.";
        }
        BalkingQueue queue = one.scenario.queue();
        int best = IntStream.range(0, queue.periodCount())
                .boxed()
                .max(Comparator.comparingDouble(extra::kept))
                .orElseThrow();
        String kept = "about " + amount(extra.kept(best)) + " of the " + amount(extra.lost()) + " who are lost"
                + (one.isConditioned() ? " when the day is run again." : ".");
        if (queue.periodCount() == 1 || extra.kept(best) < Answer.HARDLY_ANY) {
            return "One more server would keep " + kept;
        }
        TimeAxis timeline = new TimeAxis(List.of(one.scenario));
        return "One more server would do most between " + timeline.name(start(queue, best)) + " and "
                + timeline.name(queue.periodEnd(best)) + ", and keep " + kept;
    }

    private static BiFunction<Findings, Integer, OptionalDouble> ofRows(
            Function<DayByPeriod.Row, OptionalDouble> value) {
        return (one, period) ->
                one.byPeriod.map(day -> value.apply(day.rows().get(period))).orElse(OptionalDouble.empty());
    }

    private Figure overTime(String title, Axis y, Function<Findings, Optional<List<Double>>> values) {
        List<Line> lines = new ArrayList<>();
        for (Findings one : overlay.all()) {
            values.apply(one)
                    .ifPresent(known -> lines.add(Line.of(
                            label(one),
                            one.source.color(),
                            "line",
                            List.of(one.source.color()),
                            one.solution.series().stream()
                                    .mapToDouble(Snapshot::time)
                                    .toArray(),
                            known.stream().mapToDouble(Double::doubleValue).toArray())));
        }
        return new Figure(title, overlay.timeline().axis(), y, lines, List.of());
    }

    /** A day of one period has one value, which its sentence gives. */
    private Figure byPeriod(String title, Axis y, BiFunction<Findings, Integer, OptionalDouble> value) {
        List<Line> lines = new ArrayList<>();
        for (Findings one : overlay.hasPeriods() ? overlay.all() : List.<Findings>of()) {
            BalkingQueue queue = one.scenario.queue();
            List<Bar> bars = IntStream.range(0, queue.periodCount())
                    .boxed()
                    .flatMap(period -> value.apply(one, period).stream()
                            .mapToObj(known -> new Bar(start(queue, period), queue.periodEnd(period), known)))
                    .toList();
            if (!bars.isEmpty()) {
                lines.add(Line.over(
                        label(one),
                        one.source.color(),
                        overlay.isSingle() ? "bars" : "levels",
                        List.of(one.source.color()),
                        bars));
            }
        }
        return new Figure(title, overlay.timeline().axis(), y, lines, List.of());
    }

    private String label(Findings one) {
        return overlay.isSingle() ? "Mean" : one.source.label();
    }

    private static double start(BalkingQueue queue, int period) {
        return period == 0 ? 0 : queue.periodEnd(period - 1);
    }

    private static Axis share(String label) {
        return Axis.fromZero(label, "percent").between(0.0, 1.0);
    }

    private Group group(Figure... figures) {
        return Overlay.group(overlay.legend(), figures);
    }
}
