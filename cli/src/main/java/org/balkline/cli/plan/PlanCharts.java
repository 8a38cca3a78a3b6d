package org.balkline.cli.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Axis;
import org.balkline.cli.report.page.Figure.Bar;
import org.balkline.cli.report.page.Figure.Clock;
import org.balkline.cli.report.page.Figure.Entry;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Figure.Line;
import org.balkline.plan.ShiftPlan;

/** Each day's staff against its demand, on axes that all days share. */
final class PlanCharts {
    private static final Entry SERVERS = new Entry("servers", "Servers at the line", "#0072b2", "line", true);
    private static final Entry WORK = new Entry("work", "Work expected", "#d55e00", "levels", true);
    private static final Entry RANGE = new Entry("range", "Its 90% range", "#f2b68a", "bars", true);
    private static final Entry DUTY = new Entry("duty", "People on duty", "#7db7dc", "line", true);
    private static final Entry USUAL = new Entry("usual", "Usual staff", "#566270", "dashed", true);

    private final Map<String, List<PlanRow>> days;
    private final List<Entry> legend = new ArrayList<>(List.of(SERVERS, WORK, RANGE));
    private final int opens;
    private final Axis time;

    PlanCharts(ShiftPlan plan, PlanWords words) {
        days = PlanRow.byDay(plan.table(ShiftPlan.By.PERIOD));
        List<PlanRow> all = days.values().stream().flatMap(List::stream).toList();
        opens = all.stream().mapToInt(row -> row.minute("start")).min().orElseThrow();
        double length = all.stream().mapToInt(row -> row.minute("end")).max().orElseThrow() - opens;
        time = new Axis("Time of day", "Minutes from opening", "real", 0.0, length, new Clock(60 * opens, 60));
        if (words.total.number("shrinkage") > 0) {
            legend.add(DUTY);
        }
        if (words.total.has("usual_paid_hours")) {
            legend.add(USUAL);
        }
    }

    Group staffAgainstDemand() {
        Map<String, List<Line>> lines = new LinkedHashMap<>();
        days.forEach((day, periods) -> lines.put(
                day, legend.stream().map(entry -> line(entry, periods)).toList()));
        double highest = lines.values().stream()
                .flatMap(List::stream)
                .flatMap(line -> line.y().stream())
                .reduce(1.0, Math::max);
        double step = Math.pow(10, Math.max(Math.floor(Math.log10(highest / 1.5)), 0));
        Axis people = Axis.fromZero("People", "count").between(0.0, step * Math.ceil(highest / step));
        List<Figure> figures = new ArrayList<>();
        lines.forEach((day, own) -> figures.add(new Figure(day, time, people, own, List.of())));
        return new Group(Math.min(figures.size(), 2), legend, figures);
    }

    private Line line(Entry entry, List<PlanRow> periods) {
        List<PlanRow> open =
                periods.stream().filter(row -> row.number("forecast") > 0).toList();
        if (entry.equals(RANGE)) {
            return spans(entry, open, row -> work(row, "forecast_q95"))
                    .above(open.stream()
                            .mapToDouble(row -> work(row, "forecast_q05"))
                            .toArray());
        }
        if (entry.equals(WORK)) {
            return spans(entry, open, row -> row.number("load"));
        }
        return steps(
                entry, periods, entry.equals(SERVERS) ? "servers" : entry.equals(DUTY) ? "on_duty" : "usual_servers");
    }

    /** A number of customers, as the servers that they would keep busy. */
    private static double work(PlanRow period, String customers) {
        return period.number(customers) * period.number("load") / period.number("forecast");
    }

    private Line spans(Entry entry, List<PlanRow> periods, ToDoubleFunction<PlanRow> value) {
        List<Bar> bars = periods.stream()
                .map(row -> new Bar(row.minute("start") - opens, row.minute("end") - opens, value.applyAsDouble(row)))
                .toList();
        return Line.over(entry.label(), entry.color(), entry.style(), List.of(entry.key()), bars);
    }

    /** A line of steps, which is at 0 while the doors are closed. */
    private Line steps(Entry entry, List<PlanRow> periods, String column) {
        double[] x = new double[2 * periods.size()];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            PlanRow row = periods.get(i / 2);
            x[i] = row.minute(i % 2 == 0 ? "start" : "end") - opens + (i % 2 == 0 ? 0.01 : -0.01);
            y[i] = row.number("forecast") > 0 ? row.number(column) : 0;
        }
        return Line.of(entry.label(), entry.color(), entry.style(), List.of(entry.key()), x, y);
    }
}
