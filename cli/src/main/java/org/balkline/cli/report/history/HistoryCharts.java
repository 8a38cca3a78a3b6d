package org.balkline.cli.report.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.balkline.Counted;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Loss;
import org.balkline.HistoryFit.Rate;
import org.balkline.cli.report.page.Figure;
import org.balkline.cli.report.page.Figure.Axis;
import org.balkline.cli.report.page.Figure.Bar;
import org.balkline.cli.report.page.Figure.Clock;
import org.balkline.cli.report.page.Figure.Entry;
import org.balkline.cli.report.page.Figure.Group;
import org.balkline.cli.report.page.Figure.Line;
import org.balkline.scenario.Estimate;

/** The charts of one site's fit. */
final class HistoryCharts {
    static final String BLUE = "#0072b2";
    static final String PALE = "#7db7dc";
    static final String ORANGE = "#d55e00";
    static final String GREY = "#9aa5b1";
    static final String INK = "#1c2530";
    private static final double HOUR = 3600;

    private final Estimate estimate;
    private final HistoryFit fit;

    HistoryCharts(Estimate estimate, HistoryFit fit) {
        this.estimate = estimate;
        this.fit = fit;
    }

    /** Each day's loss within its range, and below it the day's count. */
    Group days() {
        List<Day> known =
                fit.days().stream().filter(day -> day.lost().isPresent()).toList();
        List<Day> doubtful =
                known.stream().filter(day -> !day.warnings().isEmpty()).toList();
        List<Day> others =
                known.stream().filter(day -> day.warnings().isEmpty()).toList();
        Axis dates = new Axis(
                "",
                "Date",
                "date",
                place(fit.days().get(0)) - 1,
                place(fit.days().get(fit.days().size() - 1)) + 1,
                null);
        List<Line> lost = List.of(
                range("90% range", PALE, others),
                range("90% range, on a day with a warning", ORANGE, doubtful),
                line("Mean lost", BLUE, "levels", bars(known, day -> loss(day).mean())));
        List<Line> counts = List.of(line(counted(), GREY, "bars", bars(fit.days(), Day::count)));
        return group(
                1,
                List.of(
                        figure("Lost on each day", dates, Axis.fromZero("Customers", "real"), lost),
                        figure(counted() + " on each day", dates, Axis.fromZero("Customers", "count"), counts)));
    }

    /** For each profile, the fitted demand beside the mean counts, all on one scale. */
    Group demand() {
        double start = fit.rates().stream().mapToDouble(Rate::from).min().orElse(0);
        double end = fit.rates().stream().mapToDouble(Rate::until).max().orElse(1);
        Axis time = timeOfDay(estimate, start, end);
        double per = estimate.secondsInUnit().map(unit -> HOUR / unit).orElse(1.0);
        Map<String, List<Line>> profiles = new LinkedHashMap<>();
        fit.days().stream()
                .sorted(Comparator.comparing(day -> LocalDate.parse(day.label()).getDayOfWeek()))
                .forEach(day -> profiles.computeIfAbsent(day.profile(), profile -> demand(profile, start, per)));
        double top = profiles.values().stream()
                .flatMap(List::stream)
                .flatMap(line -> line.y().stream())
                .reduce(0.0, Math::max);
        double step = Math.pow(10, Math.floor(Math.log10(top))) / 2;
        Axis rate = Axis.fromZero(time.clock() != null ? "Customers an hour" : "Customers per unit of time", "real")
                .between(0.0, top > 0 ? Double.valueOf(step * Math.ceil(top / step)) : null);
        return group(
                Math.min(profiles.size(), 3),
                profiles.entrySet().stream()
                        .map(profile -> figure(
                                profile.getKey().equals("all") ? "All days" : profile.getKey(),
                                time,
                                rate,
                                profile.getValue()))
                        .toList());
    }

    /** An axis whose 0 is the clock's time {@code start}. */
    static Axis timeOfDay(Estimate estimate, double start, double end) {
        Optional<Clock> clock = estimate.secondsInUnit().map(unit -> new Clock((int) Math.round(start * unit), unit));
        return new Axis(
                clock.isPresent() ? "Time of day" : "Time",
                "Time since opening",
                "real",
                0.0,
                end - start,
                clock.orElse(null));
    }

    private List<Line> demand(String profile, double start, double per) {
        Function<ToDoubleFunction<Rate>, List<Bar>> bars = value -> {
            List<Bar> apart = new ArrayList<>();
            for (Rate rate : fit.rates()) {
                // Where days were cut differently, the first of the overlapping intervals stands for them.
                boolean free =
                        apart.isEmpty() || apart.get(apart.size() - 1).to() < (rate.from() + rate.until()) / 2 - start;
                if (rate.profile().equals(profile) && free && Double.isFinite(value.applyAsDouble(rate))) {
                    apart.add(new Bar(rate.from() - start, rate.until() - start, per * value.applyAsDouble(rate)));
                }
            }
            return apart;
        };
        return List.of(
                line(
                        counted() + ", mean of the records",
                        GREY,
                        "bars",
                        bars.apply(rate -> rate.meanCount() / (rate.until() - rate.from()))),
                line(
                        counted() + ", as the model expects",
                        INK,
                        "levels",
                        bars.apply(rate -> rate.expectedCount() / (rate.until() - rate.from()))),
                line(
                        "Fitted demand",
                        BLUE,
                        "levels",
                        bars.apply(rate -> rate.arrivalRate().orElse(Double.NaN))));
    }

    private String counted() {
        return fit.counted() == Counted.SERVED ? "Served" : "Joined";
    }

    private static Line range(String label, String color, List<Day> days) {
        return line(label, color, "bars", bars(days, day -> loss(day).q95()))
                .above(days.stream().mapToDouble(day -> loss(day).q05()).toArray());
    }

    static Line line(String label, String color, String style, List<Bar> bars) {
        return Line.over(label, color, style, List.of(label), bars);
    }

    private static List<Bar> bars(List<Day> days, ToDoubleFunction<Day> value) {
        return days.stream()
                .map(day -> new Bar(place(day) - 0.5, place(day) + 0.5, value.applyAsDouble(day)))
                .toList();
    }

    static Figure figure(String title, Axis x, Axis y, List<Line> lines) {
        return new Figure(
                title, x, y, lines.stream().filter(line -> !line.x().isEmpty()).toList(), List.of());
    }

    static Group group(int columns, List<Figure> figures) {
        List<Figure> drawn =
                figures.stream().filter(figure -> !figure.lines().isEmpty()).toList();
        List<Entry> legend = drawn.stream()
                .flatMap(figure -> figure.lines().stream())
                .map(line -> new Entry(line.label(), line.label(), line.color(), line.style(), true))
                .distinct()
                .toList();
        return new Group(columns, legend, drawn);
    }

    private static Loss loss(Day day) {
        return day.lost().orElseThrow();
    }

    private static double place(Day day) {
        return LocalDate.parse(day.label()).toEpochDay();
    }
}
