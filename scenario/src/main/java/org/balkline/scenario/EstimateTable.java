package org.balkline.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.Counted;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
import org.balkline.Observation;
import org.balkline.scenario.Estimate.By;
import org.balkline.scenario.history.PastDay;
import org.balkline.scenario.history.SiteHistories;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.jspecify.annotations.Nullable;

/** An estimate as rows, under the names that its CSV and JSON have. */
final class EstimateTable {
    private final Estimate estimate;
    private final SiteHistories history;
    private final Map<String, String> refusals;
    private final boolean hasSites;

    EstimateTable(Estimate estimate, SiteHistories history, Map<String, String> refusals) {
        this.estimate = estimate;
        this.history = history;
        this.refusals = refusals;
        hasSites = !history.sites().contains("");
    }

    static List<ResultColumn> columns(boolean hasSites, Counted counted, By by) {
        return Stream.of(
                        ResultColumn.text("site"),
                        ResultColumn.text("date"),
                        ResultColumn.text("start"),
                        ResultColumn.integer(counted.toString()),
                        ResultColumn.number("mean_lost"),
                        ResultColumn.number("sd_lost"),
                        ResultColumn.integer("lost_q05"),
                        ResultColumn.integer("lost_q95"),
                        ResultColumn.number("demand_level"),
                        ResultColumn.number("log_probability"),
                        ResultColumn.text("warning"))
                .filter(column -> hasSites || !column.name().equals("site"))
                .filter(column -> by == By.PERIOD || !column.name().equals("start"))
                .toList();
    }

    ResultTable by(By by) {
        List<ResultColumn> columns = columns(hasSites, history.counted(), by);
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (String site : history.sites()) {
            HistoryFit fit = estimate.fits().get(site);
            Stream<Map<String, Object>> own = fit == null
                    ? history.days(site).stream().flatMap(day -> refused(site, day, by))
                    : fit.days().stream().flatMap(day -> fitted(site, day, by));
            own.forEach(cells -> {
                List<@Nullable Object> row = new ArrayList<>();
                columns.forEach(column -> row.add(cells.get(column.name())));
                rows.add(row);
            });
        }
        return new ResultTable(columns, rows, new EstimateFields(estimate).all(), estimate.warnings());
    }

    private Stream<Map<String, Object>> fitted(String site, HistoryFit.Day day, By by) {
        if (by == By.DAY) {
            Map<String, Object> cells = place(site, day.label(), 0, OptionalInt.of(Math.toIntExact(day.count())));
            put(cells, day.lost(), day.demandLevel(), day.logProbability(), day.warnings());
            return Stream.of(cells);
        }
        return day.intervals().stream().map(part -> {
            Map<String, Object> cells = place(site, day.label(), part.from(), part.count());
            put(cells, part.lost(), part.demandLevel(), part.logProbability(), part.warnings());
            return cells;
        });
    }

    /** A site that could not be fitted has only its counts, and the reason. */
    private Stream<Map<String, Object>> refused(String site, PastDay day, By by) {
        String date = day.date().toString();
        List<Observation.Interval> parts = day.intervals();
        if (by == By.DAY) {
            int count = parts.stream().mapToInt(part -> part.count().orElse(0)).sum();
            return Stream.of(place(site, date, 0, OptionalInt.of(count)));
        }
        return IntStream.range(0, parts.size())
                .mapToObj(i -> place(
                        site,
                        date,
                        day.opensAt() + (i == 0 ? 0 : parts.get(i - 1).until()),
                        parts.get(i).count()));
    }

    private Map<String, Object> place(String site, String date, double start, OptionalInt count) {
        Map<String, Object> cells = new HashMap<>(Map.of("site", site, "date", date, "start", history.clock(start)));
        count.ifPresent(known -> cells.put(history.counted().toString(), known));
        Optional.ofNullable(refusals.get(site)).ifPresent(why -> cells.put("warning", why));
        return cells;
    }

    private static void put(
            Map<String, Object> cells,
            Optional<Loss> lost,
            OptionalDouble level,
            OptionalDouble logProbability,
            List<String> warnings) {
        put(cells, lost);
        level.ifPresent(value -> cells.put("demand_level", value));
        logProbability.ifPresent(value -> cells.put("log_probability", value));
        if (!warnings.isEmpty()) {
            cells.put("warning", String.join("; ", warnings));
        }
    }

    static void put(Map<String, Object> cells, Optional<Loss> lost) {
        lost.ifPresent(loss -> {
            cells.put("mean_lost", loss.mean());
            cells.put("sd_lost", loss.standardDeviation());
            cells.put("lost_q05", Math.toIntExact(loss.q05()));
            cells.put("lost_q95", Math.toIntExact(loss.q95()));
        });
    }
}
