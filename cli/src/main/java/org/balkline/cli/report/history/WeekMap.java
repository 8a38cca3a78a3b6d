package org.balkline.cli.report.history;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.TextStyle;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Day;
import org.balkline.HistoryFit.Interval;
import org.balkline.cli.report.page.Html;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.text.Numbers;

/** The mean number lost by weekday and hour, as a grid of shaded cells that each show their value. */
final class WeekMap {
    private static final double HOUR = 3600;
    /** The share of the darkest shade from which white letters are easier to read. */
    private static final double DARK = 0.62;

    private final Estimate estimate;
    /** An hour in the scenario's unit, or 0 if the columns are the intervals themselves. */
    private final double hour;
    /** The customers whose margin pays for an hour of one server, or infinity if that is not known. */
    private final double worthAServer;

    private final SortedSet<Double> columns = new TreeSet<>();
    /** The sum over days, which is NaN where the counts leave it unknown. */
    private final Map<DayOfWeek, Map<Double, Double>> lost = new EnumMap<>(DayOfWeek.class);

    private final Map<DayOfWeek, Integer> days = new EnumMap<>(DayOfWeek.class);

    WeekMap(Estimate estimate, HistoryFit fit) {
        this.estimate = estimate;
        List<Day> fitted = fit.days().stream()
                .filter(day -> day.logProbability().isPresent() || day.lost().isPresent())
                .toList();
        double length = estimate.secondsInUnit().map(unit -> HOUR / unit).orElse(0.0);
        boolean brief = fitted.stream()
                .flatMap(day -> day.intervals().stream())
                .allMatch(interval -> interval.until() - interval.from() <= 1.001 * length);
        // Hours that start at half past are kept whole.
        boolean withinHours = brief
                && fitted.stream()
                        .flatMap(day -> day.intervals().stream())
                        .allMatch(interval -> Math.floor(interval.from() / length + 1e-6)
                                == Math.floor(interval.until() / length - 1e-6));
        hour = withinHours ? length : 0;
        worthAServer = estimate.money()
                .filter(money -> withinHours
                        && money.perCustomer().orElse(0) > 0
                        && money.perServerHour().isPresent())
                .map(money -> money.perServerHour().orElseThrow()
                        / money.perCustomer().orElseThrow())
                .orElse(Double.POSITIVE_INFINITY);
        for (Day day : fitted) {
            DayOfWeek weekday = LocalDate.parse(day.label()).getDayOfWeek();
            days.merge(weekday, 1, Integer::sum);
            for (Interval interval : day.intervals()) {
                double column = hour > 0
                        ? hour * Math.floor(interval.from() / hour + 1e-6)
                        : Math.rint(interval.from() * 1e6) / 1e6;
                columns.add(column);
                lost.computeIfAbsent(weekday, unused -> new HashMap<>())
                        .merge(
                                column,
                                interval.lost().map(HistoryFit.Loss::mean).orElse(Double.NaN),
                                Double::sum);
            }
        }
    }

    /** Sentences on the time of day and the weekday that lose most. It is empty unless every time has a bound. */
    String worst(String site) {
        Map<Double, Double> byTime = new TreeMap<>();
        Map<DayOfWeek, Double> byWeekday = new EnumMap<>(DayOfWeek.class);
        lost.forEach((weekday, own) -> own.forEach((column, sum) -> {
            byTime.merge(column, sum, Double::sum);
            byWeekday.merge(weekday, sum / days.getOrDefault(weekday, 1), Double::sum);
        }));
        double total = byTime.values().stream().mapToDouble(Double::doubleValue).sum();
        if (Double.isNaN(total) || total < 1) {
            return "";
        }
        String where = site.isEmpty() ? "" : " at " + site;
        var time = Collections.max(byTime.entrySet(), Map.Entry.comparingByValue());
        var weekday = Collections.max(byWeekday.entrySet(), Map.Entry.comparingByValue());
        String ofTime = "The worst " + (hour > 0 ? "hour" : "interval") + where + " starts at "
                + estimate.clockTime(time.getKey()) + ", and has " + Words.percent(time.getValue() / total)
                + " of the loss. ";
        String ofWeekday = "The worst day" + where + " is "
                + weekday.getKey().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + ", with about "
                + Words.amount(weekday.getValue()) + " lost.";
        return ((byTime.size() > 1 ? ofTime : "") + (byWeekday.size() > 1 ? ofWeekday : "")).strip();
    }

    void writeTo(Html html) {
        double most = lost.keySet().stream()
                .flatMapToDouble(weekday -> columns.stream().flatMapToDouble(column -> mean(weekday, column).stream()))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        boolean hasUnknown = lost.values().stream().anyMatch(own -> own.containsValue(Double.NaN));
        html.text(
                "p class=\"about\"",
                "The mean number lost on one such day, " + (hour > 0 ? "in the hour" : "in the interval")
                        + " that starts at each time."
                        + (hasUnknown ? " A question mark stands where the counts cannot bound it." : ""));
        if (Double.isFinite(worthAServer)) {
            html.text(
                    "p class=\"about\"",
                    "An hour of one server costs the margin on " + Words.amount(worthAServer)
                            + " customers. The hours that"
                            + " lose more than that are framed. Another server would keep some of those lost, but not all.");
        }
        html.markup("<div class=\"scroll\"><table class=\"week\"><tr><td></td>");
        columns.forEach(column ->
                html.text("th scope=\"col\"", estimate.clockTime(column).replaceFirst(" .*", "")));
        html.markup("</tr>");
        for (DayOfWeek weekday : lost.keySet()) {
            html.markup("<tr>").text("th scope=\"row\"", weekday.getDisplayName(TextStyle.SHORT, Locale.ENGLISH));
            columns.forEach(column -> cell(mean(weekday, column), most, html));
            html.markup("</tr>");
        }
        html.markup("</table></div>");
    }

    private OptionalDouble mean(DayOfWeek weekday, double column) {
        Double sum = lost.getOrDefault(weekday, Map.of()).get(column);
        return sum == null ? OptionalDouble.empty() : OptionalDouble.of(sum / days.getOrDefault(weekday, 1));
    }

    private void cell(OptionalDouble mean, double most, Html html) {
        if (mean.isEmpty() || Double.isNaN(mean.getAsDouble())) {
            html.text(mean.isEmpty() ? "td" : "td class=\"unknown\"", mean.isEmpty() ? "" : "?");
            return;
        }
        double shade = most > 0 ? mean.getAsDouble() / most : 0;
        html.text(
                "td style=\"background: rgba(0, 90, 160, " + Numbers.fixed(0.04 + 0.96 * shade, 2) + ")"
                        + (shade > DARK ? "; color: #fff" : "") + '"'
                        + (mean.getAsDouble() > worthAServer ? " class=\"costly\"" : ""),
                Numbers.fixed(mean.getAsDouble(), most >= 30 ? 0 : most >= 1 ? 1 : 2));
    }
}
