package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.records.VisitTimes.UNKNOWN;
import static org.balkline.scenario.time.Stamp.DAY;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.balkline.Counted;
import org.balkline.scenario.records.Entries.Field;
import org.balkline.scenario.records.Log.Trait;
import org.balkline.scenario.records.LogTimes.When;
import org.balkline.scenario.records.layout.DateParts;
import org.balkline.scenario.records.layout.GridHeader;
import org.balkline.scenario.records.layout.GroupedValues;
import org.balkline.scenario.records.layout.HeaderWords;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogLayout;
import org.balkline.scenario.records.layout.LogRole;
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

    private final GroupedValues groups;
    private final DateParts parts;
    private final Table table;
    private final RowFilter filter;
    private final LogColumns columns;
    private final NonCustomers nonCustomers;
    private final LogValues values;
    private final LogDates dates;
    private final LogTimes times;
    private final RowTimes rowTimes;
    private final SkippedRows skipped;
    private final LogSites sites;
    private final Remarks onVisits = new Remarks();
    private final int dateColumn;
    private final int timeColumn;
    private long rows;
    private long filtered;

    private LogReader(Table head, List<Row> above, InputValue history, Optional<Unit> unit) {
        groups = new GroupedValues(head, above, history);
        Table filled = head.rewritten(groups::rewrite);
        parts = new DateParts(filled, history);
        table = filled.rewritten(parts::rewrite);
        filter = new RowFilter(table, history);
        columns = LogColumns.of(table, history, filter, parts);
        dateColumn = columns.of(LogRole.DATE).orElse(NONE);
        timeColumn = columns.of(LogRole.TIME).orElse(NONE);
        nonCustomers = new NonCustomers(table, columns, filter, history);
        var units = new ColumnUnits(history, Keys.HISTORY_UNITS, unit);
        values = new LogValues(table, columns, units);
        dates = new LogDates(table.source(), history);
        Optional<Unit> byHeader = columns.of(LogRole.TIME)
                .filter(column -> HeaderWords.HOUR.names(table.label(column)))
                .map(column -> Unit.HOUR);
        times = new LogTimes(
                dates,
                columns.of(LogRole.TIME).map(columns.sample::values).orElse(List.of()),
                units.stated("time").or(() -> byHeader));
        skipped = new SkippedRows(table, columns);
        var clock = new LocalClock(history);
        rowTimes = new RowTimes(
                columns, times, dates, clock, new WrittenLengths(table, columns, units, unit, onVisits), skipped);
        sites = new LogSites(table, columns, clock, parts.numbered());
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
            List<Row> above = stream.above(layout);
            Table head = Table.head(stream, layout, header -> true, FIRST_ROWS).withRows();
            var reader = new LogReader(head, above, history, unit);
            reader.table.rows().forEach(reader::take);
            for (Row row; (row = stream.next()) != null; ) {
                reader.take(reader.parts.rewrite(reader.groups.rewrite(row)));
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
        if (GroupedValues.isHeading(row)) {
            return;
        }
        rows++;
        if (!filter.keeps(row)) {
            filtered++;
        } else if (columns.grid.isPresent()) {
            takeCells(row, columns.grid.get());
        } else {
            When when = when(row);
            if (when != null && !nonCustomers.includes(row)) {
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
        // Whoever was never served has an arrival, but no start.
        if (LogValues.isMissing(row.cell(first))) {
            first = columns.of(LogRole.ARRIVED).orElse(first);
        }
        When time = times.read(row.cell(first), row.line());
        if (timeColumn == NONE && time.second() > 0) {
            throw table.bad(
                    row,
                    first,
                    quote(row.cell(first)) + " has a time of day, unlike the first rows; add columns: {time: "
                            + quote(table.label(first)) + "}");
        }
        if (time.isNothing()) {
            return skip(row, first);
        }
        // Spreadsheets and databases put a time that has no date on their day zero.
        if (dateColumn != NONE && (time.date() == NONE || dates.isDayZero(time.date()))) {
            time = time.on(times.read(row.cell(dateColumn), row.line()).date());
        }
        if (time.date() == NONE) {
            return skip(row, dateColumn == NONE ? first : dateColumn);
        }
        return time.second() == NONE ? new When(time.date(), 0, NONE, time.offset()) : rowTimes.onLocalClock(row, time);
    }

    /** An interval that was left out would pass for one with no customers, so only a single customer can be spared. */
    private @Nullable When skip(Row row, int column) {
        if (skipped.takeOther(row, column)) {
            return null;
        }
        if (columns.ofIntervals()) {
            throw skipped.refusal(row, column);
        }
        if (!skipped.takeFurtherItem(row, column) && !nonCustomers.includes(row)) {
            skipped.takeDamaged(row, column);
        }
        return null;
    }

    private void add(Row row, When when, int count) {
        Entries entries = sites.entries(values.site(row), when.date(), row);
        int entry = entries.add();
        entries.set(Field.LINE, entry, row.line());
        entries.set(Field.DATE, entry, when.date());
        entries.set(Field.SECOND, entry, when.second());
        entries.set(Field.OFFSET, entry, timeColumn == NONE ? LogTimes.LOCAL : when.offset());
        entries.set(Field.COUNT, entry, count);
        entries.set(Field.TICKET_HIGH, Field.TICKET_LOW, entry, values.ticket(row));
        entries.set(Field.SERVERS, entry, values.servers(row));
        entries.set(Field.MEAN_HIGH, Field.MEAN_LOW, entry, Double.doubleToRawLongBits(values.serviceMean(row)));
        if (columns.ofIntervals()) {
            entries.set(Field.LENGTH, entry, rowTimes.length(row, when));
        } else {
            addVisit(row, when, entries, entry);
        }
    }

    private void addVisit(Row row, When when, Entries entries, int entry) {
        VisitTimes visit = rowTimes.visit(row, when, values.server(row));
        boolean atEnd = columns.countsAtEnd() || (when.until() != NONE && columns.counted == Counted.SERVED);
        int later = atEnd && visit.end() != UNKNOWN && !visit.isOutOfOrder() ? visit.end() : 0;
        // A date beside times of day is that of the first of them.
        boolean pastMidnight =
                columns.hasBareClock() && visit.arrived() != UNKNOWN && when.second() + visit.arrived() < 0;
        entries.shift(entry, later + (pastMidnight ? DAY : 0));
        if (columns.givesService()) {
            VisitTimes kept = visit.later(-later);
            entries.set(Field.ARRIVED, entry, kept.arrived());
            entries.set(Field.START, entry, kept.start());
            entries.set(Field.END, entry, kept.end());
            entries.set(Field.SERVER, entry, kept.server());
        }
    }

    private Log finish(Remarks remarks) {
        remarks.note("Read " + Remarks.count(rows, "row") + " from "
                + table.source().shortName() + " (" + table.format() + "), with " + layout() + ".");
        columns.describe(column -> filter.reads(column) || nonCustomers.reads(column), remarks);
        groups.describe(remarks);
        parts.describe(remarks);
        if (filtered == rows && rows > 0) {
            throw filter.keptNothing();
        }
        if (filtered > 0) {
            remarks.note("Left out " + Remarks.count(filtered, "row") + " that where does not keep.");
        }
        filter.warnOfUnusedValues(remarks);
        nonCustomers.describe(remarks);
        skipped.report(rows - filtered, remarks);
        if (sites.isEmpty()) {
            throw nonCustomers.count() > 0
                    ? nonCustomers.leftNothing()
                    : table.bad("there are no records below the header");
        }
        rowTimes.describe(remarks);
        return new Log(
                table.source(),
                columns.counted,
                traits(),
                values.serverNames(),
                onVisits,
                sites.settle(dates.settle(remarks), remarks));
    }

    private String layout() {
        if (columns.grid.isPresent()) {
            return "a count in each cell";
        }
        if (columns.ofIntervals()) {
            return "a row for each " + (columns.isTimed() ? "interval" : "day");
        }
        if (columns.has(LogRole.TICKET)) {
            return "a customer for each ticket";
        }
        return columns.has(LogRole.COUNT) ? "a number of customers in each row" : "a customer in each row";
    }

    private Set<Trait> traits() {
        Set<Trait> traits = EnumSet.allOf(Trait.class);
        Map.of(
                        Trait.OF_INTERVALS, columns.ofIntervals(),
                        Trait.TIMED, columns.isTimed(),
                        Trait.CALENDAR, parts.hasCalendar(),
                        Trait.STAFF, columns.has(LogRole.SERVERS),
                        Trait.SERVICE_MEANS, columns.has(LogRole.SERVICE_MEAN),
                        Trait.SERVICE_TIMES, columns.givesService(),
                        Trait.ARRIVALS, columns.givesArrivals(),
                        Trait.ITEMS, columns.unread(HeaderWords.ITEM).isPresent(),
                        Trait.CUSTOMERS_STATED, columns.isSettled(LogRole.TICKET) || columns.has(LogRole.COUNT))
                .forEach((trait, holds) -> traits.removeIf(each -> each == trait && !holds));
        return traits;
    }
}
