package org.balkline.scenario.records.layout;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.balkline.scenario.table.DecimalMark;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.TimeRange;

/** What a cell holds, judged by its text alone. */
enum CellKind {
    EMPTY,
    TEXT,
    /** A whole number from 0. */
    WHOLE,
    NUMBER,
    /** A time of day, or a range of two. */
    CLOCK,
    /** A date, or midnight on one. */
    DATE,
    /** A date with a time of day. */
    MOMENT;

    /** The rows that decide what a column holds. */
    private static final int SAMPLE = 200;

    static CellKind of(String cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        Optional<BigDecimal> number = DecimalMark.readEither(cell);
        if (number.isPresent()) {
            return number.get().signum() >= 0
                            && number.get().stripTrailingZeros().scale() <= 0
                    ? WHOLE
                    : NUMBER;
        }
        return stamp(cell)
                .map(stamp -> stamp.kind() == Stamp.Kind.CLOCK ? CLOCK : stamp.wallClock() == 0 ? DATE : MOMENT)
                .orElse(TEXT);
    }

    /** What most of a column's cells hold. A few moments make a column of moments, and so with fractions. */
    static CellKind ofColumn(List<Row> rows, int column) {
        Map<CellKind, Integer> counts = new EnumMap<>(CellKind.class);
        rows.stream().limit(SAMPLE).forEach(row -> counts.merge(of(row.cell(column)), 1, Integer::sum));
        counts.remove(EMPTY);
        counts.computeIfPresent(MOMENT, (kind, count) -> count + counts.getOrDefault(DATE, 0));
        counts.computeIfPresent(NUMBER, (kind, count) -> count + counts.getOrDefault(WHOLE, 0));
        return counts.entrySet().stream()
                .max(Map.Entry.<CellKind, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(EMPTY);
    }

    /** A time or a date under any order of its parts, or the start of a range of times of day. */
    static Optional<Stamp> stamp(String written) {
        String cell = Stamp.withoutZoneName(written);
        return Stamp.parse(cell)
                .or(() -> TimeRange.parse(cell)
                        .flatMap(range -> Stamp.parse(range.from()))
                        .filter(start -> start.kind() == Stamp.Kind.CLOCK));
    }

    boolean isDated() {
        return this == DATE || this == MOMENT;
    }

    boolean isTime() {
        return this == CLOCK || isDated();
    }

    boolean isNumber() {
        return this == WHOLE || this == NUMBER;
    }
}
