package org.balkline.scenario;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.balkline.Counted;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Loss;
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
            List<PastDay> days = history.days(site);
            for (int day = 0; day < days.size(); day++) {
                for (int part = 0;
                        part < (by == By.DAY ? 1 : days.get(day).intervals().size());
                        part++) {
                    Map<String, Object> cells = by == By.DAY ? ofDay(site, day) : ofInterval(site, day, part);
                    List<@Nullable Object> row = new ArrayList<>();
                    columns.forEach(column -> row.add(cells.get(column.name())));
                    rows.add(row);
                }
            }
        }
        return new ResultTable(columns, rows, new EstimateFields(estimate).all(), estimate.warnings());
    }

    private Map<String, Object> ofDay(String site, int number) {
        PastDay past = history.days(site).get(number);
        Map<String, Object> cells = place(site, past);
        cells.put(
                history.counted().toString(),
                past.intervals().stream()
                        .mapToInt(part -> part.count().orElse(0))
                        .sum());
        fitted(site, number)
                .ifPresent(day -> put(cells, day.lost(), day.demandLevel(), day.logProbability(), day.warnings()));
        return cells;
    }

    private Map<String, Object> ofInterval(String site, int number, int part) {
        PastDay past = history.days(site).get(number);
        Map<String, Object> cells = place(site, past);
        cells.put(
                "start",
                history.clock(past.opensAt()
                        + (part == 0 ? 0 : past.intervals().get(part - 1).until())));
        past.intervals()
                .get(part)
                .count()
                .ifPresent(count -> cells.put(history.counted().toString(), count));
        fitted(site, number)
                .map(day -> day.intervals().get(part))
                .ifPresent(own -> put(cells, own.lost(), own.demandLevel(), own.logProbability(), own.warnings()));
        return cells;
    }

    private Optional<HistoryFit.Day> fitted(String site, int number) {
        return Optional.ofNullable(estimate.fits().get(site))
                .map(fit -> fit.days().get(number));
    }

    private Map<String, Object> place(String site, PastDay day) {
        Map<String, Object> cells =
                new HashMap<>(Map.of("site", site, "date", day.date().toString()));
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
