package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.time.Stamp.DAY;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.Counted;
import org.balkline.scenario.records.LogTimes.When;
import org.balkline.scenario.records.layout.GridHeader;
import org.balkline.scenario.records.layout.HeaderWords;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogColumns.Role;
import org.balkline.scenario.records.layout.LogLayout;
import org.balkline.scenario.records.layout.RowFilter;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.table.TableLayout;
import org.balkline.scenario.table.TableSource;
import org.balkline.scenario.table.TableStream;
import org.balkline.scenario.text.Names;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.ColumnUnits;
import org.balkline.scenario.time.Unit;
import org.balkline.scenario.yaml.InputValue;
import org.balkline.scenario.yaml.Keys;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a log into entries, in one pass. */
public final class LogReader {
    private static final int FIRST_ROWS = 2000;
    /** The days of all sites together. More are a sign that some other column was taken for the site. */
    private static final int MOST_DAYS = 200_000;

    private final Table table;
    private final RowFilter filter;
    private final LogColumns columns;
    private final LogValues values;
    private final LogDates dates;
    private final LogTimes times;
    private final SkippedRows skipped;
    private final int dateColumn;
    private final int timeColumn;
    private final int untilColumn;
    private final Map<String, Map<Integer, PackedEntries>> entries = new HashMap<>();
    private int days;
    private long rows;
    private long filtered;

    private LogReader(Table table, InputValue history, Optional<Unit> unit) {
        this.table = table;
        filter = new RowFilter(table, history);
        columns = LogColumns.of(table, history, filter);
        var units = new ColumnUnits(history, Keys.HISTORY_UNITS, unit);
        values = new LogValues(table, columns, units);
        dates = new LogDates(table.source(), history);
        Optional<Unit> byHeader = columns.of(Role.TIME)
                .filter(column -> HeaderWords.HOUR.names(table.label(column)))
                .map(column -> Unit.HOUR);
        times = new LogTimes(
                dates,
                history.get("time_zone").map(LogReader::zone),
                units.stated("time").or(() -> byHeader));
        skipped = new SkippedRows(table);
        dateColumn = columns.of(Role.DATE).orElse(NONE);
        timeColumn = columns.of(Role.TIME).orElse(NONE);
        untilColumn = columns.of(Role.UNTIL).orElse(NONE);
    }

    /** Reads the table under the keys of {@code history}. The unit is the scenario's. */
    public static Log read(TableSource source, InputValue history, Optional<Unit> unit, Remarks remarks) {
        Set<String> named = Stream.concat(LogColumns.namedIn(history).stream(), RowFilter.namedIn(history).stream())
                .filter(name -> !name.matches("\\d+"))
                .map(Names::fold)
                .collect(Collectors.toSet());
        Predicate<String> isKnown = header -> HeaderWords.isKnown(header) || named.contains(Names.fold(header));
        try (TableStream stream = source.open(Integer.MAX_VALUE)) {
            TableLayout layout = LogLayout.find(stream, isKnown)
                    .orElseThrow(
                            () -> stream.lacks("no row", "has a date such as 2024-01-31, or a header such as date"));
            Table head = Table.head(stream, layout, header -> true, FIRST_ROWS).withRows();
            var reader = new LogReader(head, history, unit);
            head.rows().forEach(reader::take);
            for (Row row; (row = stream.next()) != null; ) {
                reader.take(row);
            }
            return reader.finish(remarks);
        }
    }

    /** What the header of a table in memory says, before any row is read. */
    public static LogColumns columnsOf(List<String> header, InputValue history) {
        try (TableStream stream =
                TableSource.of("the records", header, List.of()).open(0)) {
            TableLayout layout = LogLayout.find(stream, HeaderWords::isKnown)
                    .orElseThrow(() -> history.bad("the records have no header"));
            return LogColumns.ofHeader(Table.head(stream, layout, any -> true, 0), history);
        }
    }

    private void take(Row row) {
        rows++;
        if (!filter.keeps(row)) {
            filtered++;
        } else if (columns.grid.isPresent()) {
            takeCells(row, columns.grid.get());
        } else {
            When when = when(row);
            if (when != null) {
                add(row, when, values.count(row));
            }
        }
    }

    private void takeCells(Row row, GridHeader grid) {
        int side = grid.ofDays() ? timeColumn : dateColumn;
        When own = times.read(row.cell(side), row.line());
        if ((grid.ofDays() ? own.second() : own.date()) == NONE) {
            skip(row, side);
            return;
        }
        for (int column : grid.columns()) {
            When heading = times.read(table.header().get(column), table.headerLine());
            if (!row.cell(column).isEmpty()) {
                add(row, grid.ofDays() ? own.on(heading.date()) : heading.on(own.date()), values.count(row, column));
            }
        }
    }

    /** A row's date and time, or null if it was skipped. */
    private @Nullable When when(Row row) {
        int first = timeColumn == NONE ? dateColumn : timeColumn;
        When time = times.read(row.cell(first), row.line());
        if (timeColumn == NONE && time.second() > 0) {
            throw table.bad(
                    row,
                    first,
                    quote(row.cell(first)) + " has a time of day, unlike the first rows; add columns: {time: "
                            + quote(table.label(first)) + "}");
        }
        if (time.second() == NONE && time.date() == NONE) {
            return skip(row, first);
        }
        // Spreadsheets and databases put a time that has no date on their day zero.
        if (dateColumn != NONE && (time.date() == NONE || dates.isDayZero(time.date()))) {
            time = time.on(times.read(row.cell(dateColumn), row.line()).date());
        }
        if (time.date() == NONE) {
            return skip(row, dateColumn == NONE ? first : dateColumn);
        }
        return time.second() == NONE ? new When(time.date(), 0, NONE, time.offset()) : time;
    }

    /** An interval that was left out would pass for one with no customers, so only a single customer can be spared. */
    private @Nullable When skip(Row row, int column) {
        if (!skipped.takeOther(row, column)) {
            if (columns.ofIntervals()) {
                throw skipped.refusal(row, column);
            }
            skipped.takeDamaged(row, column);
        }
        return null;
    }

    private void add(Row row, When written, int count) {
        int length = length(row, written);
        When when = timeColumn == NONE ? written : times.local(written);
        // A service is counted when it ends.
        boolean atEnd = !columns.ofIntervals() && columns.counted == Counted.SERVED && length != NONE;
        PackedEntries day = entries.computeIfAbsent(values.site(row), site -> new HashMap<>())
                .computeIfAbsent(when.date(), date -> newDay());
        day.add(new LogEntry(
                row.line(),
                when.second() + (atEnd ? length : 0),
                columns.ofIntervals() && length != NONE ? when.second() + length : NONE,
                count,
                values.ticket(row),
                values.servers(row),
                values.serviceMean(row)));
    }

    /** The seconds to a row's end, if it has one. */
    private int length(Row row, When start) {
        int end = start.until();
        if (untilColumn != NONE
                && (columns.ofIntervals() || !row.cell(untilColumn).isEmpty())) {
            When until = times.read(row.cell(untilColumn), row.line());
            if (until.second() == NONE && until.date() == NONE) {
                throw skipped.refusal(row, untilColumn);
            }
            end = Math.max(until.second(), 0);
        }
        if (end == NONE) {
            return NONE;
        }
        if (!columns.ofIntervals()) {
            return Math.floorMod(end - start.second(), DAY);
        }
        // An hour is often written as 08:00 to 08:59, or to 08:59:59.
        end += end % 60 == 59 ? 1 : end % 300 == 240 && end - start.second() != 60 ? 60 : 0;
        return Math.floorMod(end - start.second() - 1, DAY) + 1;
    }

    private PackedEntries newDay() {
        if (++days > MOST_DAYS) {
            throw table.source()
                    .bad("has more than the limit of " + Remarks.count(MOST_DAYS, "day")
                            + " at all its sites together; divide it, or keep some sites with where");
        }
        return new PackedEntries(columns.has(Role.TICKET), columns.has(Role.SERVERS) || columns.has(Role.SERVICE_MEAN));
    }

    private Log finish(Remarks remarks) {
        String each = columns.grid.isPresent()
                ? "a count in each cell"
                : columns.ofIntervals()
                        ? "a row for each " + (columns.isTimed() ? "interval" : "day")
                        : columns.has(Role.TICKET)
                                ? "a customer for each ticket"
                                : columns.has(Role.COUNT)
                                        ? "a number of customers in each row"
                                        : "a customer in each row";
        remarks.note("Read " + Remarks.count(rows, "row") + " from "
                + table.source().shortName() + " (" + table.format() + "), with " + each + ".");
        columns.describe(filter, remarks);
        if (filtered == rows) {
            throw filter.keptNothing();
        }
        if (filtered > 0) {
            remarks.note("Left out " + Remarks.count(filtered, "row") + " that where does not keep.");
        }
        filter.warnOfUnusedValues(remarks);
        skipped.report(rows - filtered, remarks);
        if (entries.isEmpty()) {
            throw table.bad("there are no records below the header");
        }
        if (times.sawUtc()) {
            remarks.note("Times are in UTC; set history.time_zone, as in Europe/London, to use the local clock.");
        }
        IntFunction<LocalDate> dateOf = dates.settle(remarks);
        SortedMap<String, SiteLog> sites = new TreeMap<>();
        entries.forEach((name, byDate) -> byDate.forEach((date, packed) ->
                sites.computeIfAbsent(name, unused -> new SiteLog()).add(dateOf.apply(date), packed)));
        return new Log(
                table.source(),
                columns.counted,
                columns.ofIntervals(),
                columns.isTimed(),
                columns.has(Role.SERVERS),
                columns.has(Role.SERVICE_MEAN),
                sites);
    }

    private static ZoneId zone(InputValue field) {
        String what = "a time zone such as Europe/London or +05:30";
        try {
            return ZoneId.of(field.text(what));
        } catch (DateTimeException e) {
            throw field.expected(what);
        }
    }
}
