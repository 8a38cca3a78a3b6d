package org.balkline.cli.plan;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.balkline.scenario.result.ResultTable;

/** A row of a plan, or its summary, read by the names of its columns. An empty cell is absent. */
record PlanRow(Map<?, ?> values) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);

    static List<PlanRow> rows(ResultTable table) {
        return IntStream.range(0, table.rows().size())
                .mapToObj(row -> new PlanRow(table.row(row)))
                .toList();
    }

    /** The rows of each date, under a name such as "Mon 26 May". */
    static Map<String, List<PlanRow>> byDay(ResultTable table) {
        Map<String, List<PlanRow>> days = new LinkedHashMap<>();
        rows(table)
                .forEach(row -> days.computeIfAbsent(row.day("date"), day -> new ArrayList<>())
                        .add(row));
        return days;
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    double number(String name) {
        return ((Number) Objects.requireNonNull(values.get(name), name)).doubleValue();
    }

    String text(String name) {
        return Objects.toString(values.get(name), "");
    }

    String day(String name) {
        return DAY.format(LocalDate.parse(text(name)));
    }

    /** A cell in HH:MM, as minutes since midnight. */
    int minute(String name) {
        String time = text(name);
        return 60 * Integer.parseInt(time.substring(0, 2)) + Integer.parseInt(time.substring(3));
    }

    PlanRow part(String name) {
        return new PlanRow((Map<?, ?>) Objects.requireNonNull(values.get(name), name));
    }

    List<String> notes() {
        return ((List<?>) Objects.requireNonNull(values.get("notes")))
                .stream().map(String::valueOf).toList();
    }
}
