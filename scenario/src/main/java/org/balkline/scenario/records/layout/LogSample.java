package org.balkline.scenario.records.layout;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.balkline.scenario.table.DecimalMark;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.time.Stamp;

/** What the first rows of a log suggest about its columns. They may be in any order. */
public final class LogSample {
    private static final int FEW = 3;
    private static final int MANY = 20;
    private static final int FIVE_MINUTES = 300;

    private static final int HALF_HOUR = 1800;
    private static final long UNTIMED = Long.MIN_VALUE;

    private final Table table;
    private final List<Row> rows;
    private final Map<Integer, long[]> wallTimes = new HashMap<>();
    private final Map<Integer, CellKind> kinds = new HashMap<>();

    LogSample(Table table, RowFilter filter) {
        List<Row> kept = table.rows().stream()
                .filter(row -> !GroupedValues.isHeading(row) && filter.keeps(row))
                .toList();
        this.table = table;
        rows = kept.isEmpty() ? List.copyOf(table.rows()) : kept;
    }

    IntPredicate headed(HeaderWords words) {
        return column -> words.names(table.header().get(column));
    }

    public List<Row> rows() {
        return rows;
    }

    /** Whether a column holds words, or nothing so far. */
    public boolean holdsText(int column) {
        return kind(column) == CellKind.TEXT || kind(column) == CellKind.EMPTY;
    }

    CellKind kind(int column) {
        return kinds.computeIfAbsent(column, unused -> CellKind.ofColumn(rows, column));
    }

    boolean areMany() {
        return rows.size() >= MANY;
    }

    public List<String> values(int column) {
        return rows.stream().map(row -> row.cell(column)).distinct().toList();
    }

    /** Dates as text, or as the large numbers of a spreadsheet or a program. */
    boolean holdsDates(int column) {
        return kind(column).isDated()
                || (kind(column).isNumber() && numbers(column).allMatch(number -> number.doubleValue() > 30_000))
                || rows.stream().allMatch(row -> row.cell(column).matches("[0-3]\\d{5}"));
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

    /** Whether the rows of a day that share a value are all but always minutes apart, as the legs of one call are. */
    boolean groupsCloseRows(int column, Optional<Integer> date, int time) {
        long[] times = wallTimes(time);
        Map<List<Object>, LongSummaryStatistics> groups = new HashMap<>();
        for (int i = 0; i < times.length; i++) {
            Row row = rows.get(i);
            if (times[i] != UNTIMED && !row.cell(column).isEmpty()) {
                groups.computeIfAbsent(
                                List.of(day(i, date, time), row.cell(column)), unused -> new LongSummaryStatistics())
                        .accept(times[i]);
            }
        }
        LongSummaryStatistics all =
                LongStream.of(times).filter(second -> second != UNTIMED).summaryStatistics();
        // At a busy site all the first rows are minutes apart.
        long close = Math.min(HALF_HOUR, (all.getMax() - all.getMin()) / 10);
        List<LongSummaryStatistics> repeated =
                groups.values().stream().filter(group -> group.getCount() > 1).toList();
        return repeated.stream()
                        .filter(group -> group.getMax() - group.getMin() > close)
                        .count()
                <= 0.05 * repeated.size();
    }

    /** Whether a column could tell the customers apart: many have a value of their own, and some values repeat. */
    boolean holdsIds(int column, int time) {
        long ids = distinct(List.of(column));
        // A second time of the row, as a Unix time, repeats whenever two customers share a second.
        int[] lags = kind(column) == CellKind.WHOLE && hasClock(column) ? lags(time, column) : new int[0];
        return !kind(column).isTime()
                && (lags.length == 0 || lags[3 * lags.length / 4] - lags[lags.length / 4] > HALF_HOUR)
                && ids > 0.25 * rows.size()
                && ids < Math.min(0.98 * rows.size(), rows.size() - MANY / 2.0)
                && rows.stream().filter(row -> row.cell(column).isEmpty()).count() < 0.1 * rows.size();
    }

    /** In rising order, the seconds by which one column's time of day follows another's, within half a day either way. */
    public int[] lags(int from, int to) {
        long[] first = wallTimes(from);
        long[] second = wallTimes(to);
        return IntStream.range(0, first.length)
                .filter(i -> first[i] != UNTIMED && second[i] != UNTIMED)
                .map(i -> Math.floorMod(second[i] - first[i] + Stamp.DAY / 2, Stamp.DAY) - Stamp.DAY / 2)
                .sorted()
                .toArray();
    }

    /**
     * The share of rows that start before the last one of their day and group has ended, if enough rows have one before.
     *
     * @param group the group of a row, by its number
     * @param length its seconds, by its number
     */
    public OptionalDouble overlap(
            Optional<Integer> date, int time, IntFunction<String> group, IntToDoubleFunction length) {
        long[] times = wallTimes(time);
        Map<List<Object>, Double> ends = new HashMap<>();
        DoubleSummaryStatistics early = new DoubleSummaryStatistics();
        IntStream.range(0, times.length)
                .filter(i -> times[i] != UNTIMED && length.applyAsDouble(i) > 0)
                .boxed()
                .sorted(Comparator.comparingLong(i -> times[i]))
                .forEachOrdered(i -> {
                    Double before =
                            ends.put(List.of(day(i, date, time), group.apply(i)), times[i] + length.applyAsDouble(i));
                    if (before != null) {
                        early.accept(before > times[i] + 1 ? 1 : 0);
                    }
                });
        return early.getCount() < MANY ? OptionalDouble.empty() : OptionalDouble.of(early.getAverage());
    }

    /** Whether the rows that share a column's value take turns, as one server's customers do, where others overlap. */
    boolean takesTurns(int column, Optional<Integer> date, int start, int end) {
        long[] from = wallTimes(start);
        long[] until = wallTimes(end);
        IntToDoubleFunction length = i -> from[i] == UNTIMED || until[i] == UNTIMED ? 0 : until[i] - from[i];
        int size = rows.size();
        // The same values, dealt to other rows, show what chance alone would give.
        return distinct(List.of(column)) <= size / 5
                && overlap(date, start, i -> rows.get(i).cell(column), length).orElse(1) < 0.04
                && overlap(date, start, i -> rows.get(i * 7919 % size).cell(column), length)
                                .orElse(0)
                        > 0.15;
    }

    /** Whether each till numbers its own tickets: many a ticket is at several tills, and at one time at each. */
    boolean numbersItsOwn(int till, List<Integer> ticket, int time) {
        List<Integer> atTill = Stream.concat(ticket.stream(), Stream.of(till)).toList();
        return distinct(atTill) > distinct(ticket)
                && distinct(Stream.concat(atTill.stream(), Stream.of(time)).toList()) <= 1.02 * distinct(atTill)
                && distinct(Stream.concat(ticket.stream(), Stream.of(time)).toList()) > distinct(ticket);
    }

    Row first() {
        return rows.get(0);
    }

    boolean numbersTheRows(int column) {
        double[] numbers = numbers(column).mapToDouble(BigDecimal::doubleValue).toArray();
        return numbers.length > FEW + 1
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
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
        return ofDay(IntStream.range(0, rows.size()), column);
    }

    private Stream<int[]> byDay(Optional<Integer> date, int time) {
        return IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(row -> day(row, date, time)))
                .values()
                .stream()
                .map(day -> ofDay(day.stream().mapToInt(Integer::intValue), time));
    }

    private String day(int row, Optional<Integer> date, int time) {
        return date.filter(column -> column != time).map(rows.get(row)::cell).orElse("") + " "
                + wallTimes(time)[row] / Stamp.DAY;
    }

    private int[] ofDay(IntStream some, int column) {
        long[] times = wallTimes(column);
        return some.filter(row -> times[row] != UNTIMED)
                .map(row -> Math.floorMod(times[row], Stamp.DAY))
                .toArray();
    }

    private long[] wallTimes(int column) {
        return wallTimes.computeIfAbsent(
                column,
                unused -> rows.stream()
                        .mapToLong(row -> wallTime(row, column).orElse(UNTIMED))
                        .toArray());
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

    long distinct(List<Integer> columns) {
        return rows.stream()
                .map(row -> columns.stream().map(row::cell).toList())
                .distinct()
                .count();
    }
}
