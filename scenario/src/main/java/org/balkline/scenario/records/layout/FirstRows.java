package org.balkline.scenario.records.layout;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.balkline.scenario.table.DecimalMark;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.time.Stamp;

/** What the first rows of a log suggest about its columns. They may be in any order. */
final class FirstRows {
    private static final int FEW = 3;
    private static final int MANY = 20;
    private static final int FIVE_MINUTES = 300;

    private final List<Row> rows;
    private final Map<Integer, CellKind> kinds = new HashMap<>();
    private final Map<Integer, int[]> seconds = new HashMap<>();

    FirstRows(Table table, RowFilter filter) {
        List<Row> kept = table.rows().stream().filter(filter::keeps).toList();
        rows = kept.isEmpty() ? table.rows() : kept;
    }

    CellKind kind(int column) {
        return kinds.computeIfAbsent(column, unused -> CellKind.ofColumn(rows, column));
    }

    boolean areMany() {
        return rows.size() >= MANY;
    }

    List<String> values(int column) {
        return rows.stream().map(row -> row.cell(column)).distinct().toList();
    }

    /** Dates as text, or as the large numbers of a spreadsheet or a program. */
    boolean holdsDates(int column) {
        return kind(column).isDated()
                || (kind(column).isNumber() && numbers(column).allMatch(number -> number.doubleValue() > 30_000));
    }

    /** Whether a column of dates or times has the time of day. */
    boolean hasClock(int column) {
        return switch (kind(column)) {
            case CLOCK, MOMENT, NUMBER -> true;
            case WHOLE -> numbers(column).allMatch(number -> number.doubleValue() > 6e8);
            default -> false;
        };
    }

    /** Whether there are no times, or they are such as intervals start at. */
    boolean isRound(Optional<Integer> date, Optional<Integer> time) {
        int[] times = time.map(this::seconds).orElse(new int[0]);
        if (IntStream.of(times).allMatch(second -> second % FIVE_MINUTES == 0)) {
            return true;
        }
        // The sales of many days together fill every minute too, so each day is judged alone.
        return times.length >= MANY
                && IntStream.of(times).allMatch(second -> second % 60 == 0)
                && isEven(byDay(date, time.orElseThrow()), 0.95);
    }

    /** Whether the rows look like one for each interval or day: never the same key twice, and evenly spaced. */
    boolean areIntervals(List<Integer> key, Optional<Integer> time) {
        return distinct(key) >= 0.9 * rows.size()
                && time.map(column -> rows.size() >= FEW && isEven(Stream.of(seconds(column)), 0.6))
                        .orElse(true);
    }

    /** Whether the columns divide the rows into the same groups. */
    boolean agree(List<Integer> columns) {
        return columns.stream().allMatch(column -> distinct(List.of(column)) == distinct(columns));
    }

    /** Tickets are numbers that repeat, but each at one time only, and nearly every time has its own. */
    boolean holdsTickets(int column, int time) {
        long tickets = distinct(List.of(column));
        return (kind(column) == CellKind.WHOLE || kind(column) == CellKind.TEXT)
                && tickets >= MANY / 2
                && tickets < 0.98 * rows.size()
                && rows.stream()
                                .filter(row -> row.cell(column).matches(".*\\d.*"))
                                .count()
                        > 0.9 * rows.size()
                && distinct(List.of(column, time)) <= 1.02 * tickets
                && distinct(List.of(time)) <= 1.02 * tickets;
    }

    /** Whether each till numbers its own tickets: many a ticket is at several tills, and at one time at each. */
    boolean numbersItsOwn(int till, List<Integer> ticket, int time) {
        List<Integer> atTill = Stream.concat(ticket.stream(), Stream.of(till)).toList();
        return distinct(atTill) > distinct(ticket)
                && distinct(Stream.concat(atTill.stream(), Stream.of(time)).toList()) <= 1.02 * distinct(atTill)
                && distinct(Stream.concat(ticket.stream(), Stream.of(time)).toList()) > distinct(ticket);
    }

    /** Whether no two rows have the same value, so that the column joins none into a sale. */
    boolean isUnique(int column) {
        return distinct(List.of(column)) == rows.size();
    }

    Row first() {
        return rows.get(0);
    }

    boolean numbersTheRows(int column) {
        double[] numbers = numbers(column).mapToDouble(BigDecimal::doubleValue).toArray();
        return numbers.length > FEW + 1
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
    }

    /** Whether far more rows have the second of the row before than chance would give, to judge by the next second. */
    boolean sharesSeconds(Optional<Integer> time) {
        int[] times = time.map(this::seconds).orElse(new int[0]);
        long[] byGap = new long[2];
        IntStream.range(1, times.length)
                .map(i -> Math.abs(times[i] - times[i - 1]))
                .filter(gap -> gap < byGap.length)
                .forEach(gap -> byGap[gap]++);
        return IntStream.of(times).anyMatch(second -> second % 60 != 0)
                && byGap[0] > 0.15 * times.length + 4 * byGap[1] + FEW;
    }

    /** Whether at least a share of the steps between the distinct times of each group have one length. */
    private static boolean isEven(Stream<int[]> groups, double share) {
        Collection<Long> steps = groups.map(
                        times -> IntStream.of(times).distinct().sorted().toArray())
                .flatMap(sorted -> IntStream.range(1, sorted.length).mapToObj(i -> sorted[i] - sorted[i - 1]))
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .values();
        long all = steps.stream().mapToLong(Long::longValue).sum();
        return steps.stream().anyMatch(count -> count >= share * all);
    }

    private int[] seconds(int column) {
        return seconds.computeIfAbsent(column, unused -> ofDay(rows, column));
    }

    private Stream<int[]> byDay(Optional<Integer> date, int time) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> List.of(
                        date.filter(column -> column != time).map(row::cell).orElse(""),
                        wallTime(row, time).orElse(0L) / Stamp.DAY)))
                .values()
                .stream()
                .map(day -> ofDay(day, time));
    }

    private int[] ofDay(List<Row> some, int column) {
        return some.stream()
                .flatMap(row -> wallTime(row, column).stream())
                .mapToInt(second -> Math.floorMod(second, Stamp.DAY))
                .toArray();
    }

    /** The seconds since some midnight. A small plain number is taken as an hour here, whatever it turns out to be. */
    private Optional<Long> wallTime(Row row, int column) {
        return kind(column).isNumber()
                ? DecimalMark.readEither(row.cell(column)).map(number -> secondOf(number.doubleValue()))
                : CellKind.stamp(row.cell(column)).map(stamp -> stamp.value().longValue() + stamp.offset());
    }

    private static long secondOf(double number) {
        double scale = number > 6e11 ? 1e-3 : number > 6e8 ? 1 : number < 1 || number > 30_000 ? Stamp.DAY : 3600;
        return Math.round(number * scale);
    }

    private Stream<BigDecimal> numbers(int column) {
        return rows.stream().flatMap(row -> DecimalMark.readEither(row.cell(column)).stream());
    }

    private long distinct(List<Integer> columns) {
        return rows.stream()
                .map(row -> columns.stream().map(row::cell).toList())
                .distinct()
                .count();
    }
}
