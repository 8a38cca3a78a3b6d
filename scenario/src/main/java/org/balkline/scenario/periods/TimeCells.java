package org.balkline.scenario.periods;

import static org.balkline.scenario.input.BadInput.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.time.DateOrder;
import org.balkline.scenario.time.Stamp;
import org.balkline.scenario.time.Stamp.Kind;
import org.balkline.scenario.time.TimeRange;
import org.balkline.scenario.time.WrittenDates;

/** Turns a table's time cells into values of one kind on one axis: splits ranges, settles dates and passes midnight. */
final class TimeCells {
    private static final int HOUR = 3600;

    /** A start or an end, as written in a cell or in half of a range. */
    private record Written(Row row, int column, String text, Optional<BigDecimal> number, boolean isEnd) {
        Optional<Stamp> asNumber() {
            return number.map(value -> new Stamp(Kind.NUMBER, value, 0));
        }

        Optional<Stamp> parse() {
            return asNumber().or(() -> Stamp.parse(text));
        }
    }

    private final Table table;
    /** Row by row, a start before an end. */
    private final List<Written> written = new ArrayList<>();

    private final List<Stamp> stamps;
    private final List<String> notes;
    final boolean hasStarts;
    final boolean hasEnds;

    TimeCells(Table table, List<Row> rows, PeriodColumns columns, WrittenDates dates, List<String> notes) {
        this.table = table;
        this.notes = notes;
        Optional<Integer> start = columns.of("start");
        Optional<Integer> until = columns.of("until");
        // Beside start or until, a period column most often numbers or names the rows.
        Optional<Integer> range = columns.of("period")
                .filter(column -> (start.isEmpty() && until.isEmpty())
                        || TimeRange.parse(rows.get(0).cell(column)).isPresent());
        if (range.isEmpty()) {
            columns.drop("period");
        }
        hasStarts = start.isPresent() || range.isPresent();
        hasEnds = until.isPresent() || range.isPresent();
        if (!hasStarts && !hasEnds) {
            throw columns.missing("the times", PeriodColumns.TIME);
        }
        for (Row row : rows) {
            List<Written> own = Stream.concat(
                            start.map(column -> cell(row, column, false)).stream(),
                            until.map(column -> cell(row, column, true)).stream())
                    .toList();
            written.addAll(range.map(column -> range(row, column, own)).orElse(own));
        }
        List<Stamp> parsed = parseAll(dates);
        stamps = parsed.get(0).kind() == Kind.CLOCK ? pastMidnight(parsed) : parsed;
    }

    int size() {
        return stamps.size();
    }

    Stamp stamp(int i) {
        return stamps.get(i);
    }

    String text(int i) {
        return written.get(i).text;
    }

    boolean isEnd(int i) {
        return written.get(i).isEnd;
    }

    int line(int i) {
        return written.get(i).row.line();
    }

    /** An error that starts by quoting the time. */
    BadInput bad(int i, String problem) {
        return table.bad(written.get(i).row, written.get(i).column, quote(text(i)) + " " + problem);
    }

    private Written cell(Row row, int column, boolean isEnd) {
        return new Written(row, column, row.cell(column), table.decimal(row, column), isEnd);
    }

    private List<Written> range(Row row, int column, List<Written> others) {
        TimeRange halves = TimeRange.parse(table.value(row, column))
                .orElseThrow(() -> table.bad(
                        row,
                        column,
                        "must be a range such as 6AM-7AM or 06:00-07:00, but is " + quote(row.cell(column))
                                + "; for single times, add columns: {start: "
                                + table.header().get(column) + "}"));
        List<Written> both = List.of(half(row, column, halves.from(), false), half(row, column, halves.to(), true));
        for (Written other : others) {
            Optional<BigDecimal> value = other.parse().map(Stamp::value);
            if (value.isEmpty()
                    || value.get()
                                    .compareTo(both.get(other.isEnd ? 1 : 0)
                                            .parse()
                                            .map(Stamp::value)
                                            .orElse(value.get()))
                            != 0) {
                throw table.bad(
                        row, other.column, quote(other.text) + " disagrees with the period " + quote(row.cell(column)));
            }
        }
        return both;
    }

    private static Written half(Row row, int column, String text, boolean isEnd) {
        return new Written(
                row, column, text, Optional.of(text).filter(TimeRange::isPlain).map(BigDecimal::new), isEnd);
    }

    private List<Stamp> parseAll(WrittenDates dates) {
        for (int i = 0; i < written.size(); i++) {
            Written cell = written.get(i);
            Optional<Stamp> stamp = cell.parse();
            boolean readable = stamp.flatMap(Stamp::date).isEmpty()
                    ? stamp.isPresent()
                    : dates.add(cell.text, line(i), problem -> table.bad(cell.row, cell.column, problem))
                            .isPresent();
            if (!readable) {
                throw bad(
                        i, "is not a number, a clock time such as 07:30, or a date and time such as 2024-01-31 07:30");
            }
        }
        Kind kind = written.get(0).parse().orElseThrow().kind();
        for (int i = 1; i < written.size(); i++) {
            Kind own = written.get(i).parse().orElseThrow().kind();
            if (own != kind) {
                throw bad(
                        i,
                        "is " + own.description + ", but " + quote(text(0)) + " on line " + line(0) + " is "
                                + kind.description);
            }
        }
        // Times within days run into the next day under one reading, and jump a month under the other.
        Optional<DateOrder> order = dates.order(reading -> staysWithinDays(under(reading)));
        order.flatMap(dates::note).ifPresent(notes::add);
        return order.map(this::under).orElseGet(() -> underEither(dates));
    }

    /** The order does not matter if it gives the same periods. */
    private List<Stamp> underEither(WrittenDates dates) {
        List<Stamp> dayFirst = under(DateOrder.DAY_FIRST);
        List<Stamp> monthFirst = under(DateOrder.MONTH_FIRST);
        for (int i = 1; i < written.size(); i++) {
            if (step(dayFirst, i) != step(monthFirst, i)) {
                throw bad(i, dates.unclear());
            }
        }
        return dayFirst;
    }

    private List<Stamp> under(DateOrder order) {
        return written.stream()
                .map(cell ->
                        cell.asNumber().or(() -> Stamp.parse(cell.text, order)).orElseThrow())
                .toList();
    }

    private static boolean staysWithinDays(List<Stamp> reading) {
        return IntStream.range(1, reading.size()).allMatch(i -> Math.abs(step(reading, i)) < Stamp.DAY);
    }

    private static double step(List<Stamp> reading, int i) {
        return reading.get(i).value().subtract(reading.get(i - 1).value()).doubleValue();
    }

    /** A step back is the next day only if that gives a likely period. Otherwise it stays, to be reported. */
    private List<Stamp> pastMidnight(List<Stamp> clocks) {
        List<Stamp> unrolled = new ArrayList<>(List.of(clocks.get(0)));
        long days = 0;
        for (int i = 1; i < clocks.size(); i++) {
            double overnight = step(clocks, i) + Stamp.DAY;
            boolean nightShift = hasStarts && isEnd(i) && clocks.get(i - 1).wallClock() >= 13 * HOUR;
            boolean likely = nightShift ? overnight <= 16 * HOUR : overnight < 12 * HOUR;
            if (overnight < Stamp.DAY && (likely || clocks.get(i).wallClock() == 0)) {
                days++;
            }
            unrolled.add(new Stamp(Kind.CLOCK, clocks.get(i).value().add(BigDecimal.valueOf(days * Stamp.DAY)), 0));
        }
        return unrolled;
    }
}
