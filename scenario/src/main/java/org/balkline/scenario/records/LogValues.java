package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.records.LogEntry.NONE;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.time.ColumnUnits;

/** Reads the cells of a log other than its dates and times. */
final class LogValues {
    private static final Set<String> NO_VALUE =
            Set.of("", "-", "–", "na", "n/a", "#n/a", "nan", "null", "none", "\\n", "nat", "no_server");
    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d{1,5}[eE]\\+\\d\\d");
    private static final Pattern ZERO = Pattern.compile("[0:.,]+");
    private static final int REMEMBERED = 100_000;

    private final Table table;
    private final LogColumns columns;
    private final ColumnUnits units;
    private final Map<String, Double> means = new HashMap<>();
    /** The first spelling of each site, by every spelling and by its lower case. */
    private final Map<String, String> sites = new HashMap<>();

    private final Map<String, Integer> servers = new LinkedHashMap<>();

    LogValues(Table table, LogColumns columns, ColumnUnits units) {
        this.table = table;
        this.columns = columns;
        this.units = units;
        columns.of(LogRole.SERVICE_MEAN).ifPresent(column -> units.checkTimes(table, column, "service_mean"));
    }

    int count(Row row) {
        return columns.has(LogRole.COUNT) ? count(row, column(LogRole.COUNT)) : 1;
    }

    /** Only an interval's count may be missing. */
    int count(Row row, int column) {
        return columns.ofIntervals() && isMissing(row.cell(column))
                ? NONE
                : table.field(row, column).count();
    }

    int servers(Row row) {
        return isMissing(row, LogRole.SERVERS)
                ? NONE
                : table.field(row, column(LogRole.SERVERS)).servers();
    }

    /** Exports give 0 as the mean of an interval with no customers. */
    double serviceMean(Row row) {
        if (isMissing(row, LogRole.SERVICE_MEAN)) {
            return 0;
        }
        int column = column(LogRole.SERVICE_MEAN);
        if (means.size() > REMEMBERED) {
            means.clear();
        }
        return means.computeIfAbsent(
                row.cell(column),
                cell -> ZERO.matcher(cell).matches() ? 0 : units.positive("service_mean", table.field(row, column)));
    }

    String site(Row row) {
        if (!columns.has(LogRole.SITE)) {
            return "";
        }
        String cell = row.cell(column(LogRole.SITE));
        if (cell.isEmpty()) {
            throw table.bad(row, column(LogRole.SITE), "the cell is empty; fill it in, or add columns: {site: null}");
        }
        String known = sites.get(cell);
        if (known == null) {
            known = sites.computeIfAbsent(cell.toLowerCase(Locale.ROOT), unused -> cell);
            sites.put(cell, known);
        }
        return known;
    }

    /** The number of whoever served a row's customer, or none. */
    int server(Row row) {
        return isMissing(row, LogRole.SERVER)
                ? NONE
                : servers.computeIfAbsent(row.cell(column(LogRole.SERVER)), unused -> servers.size());
    }

    /** The servers' names, by their numbers. */
    List<String> serverNames() {
        return List.copyOf(servers.keySet());
    }

    /** A 64-bit FNV-1a hash, under which two tickets of a day are the same once in billions of days. */
    long ticket(Row row) {
        String cell = columns.has(LogRole.TICKET) ? row.cell(column(LogRole.TICKET)) : "";
        if (cell.indexOf('+') > 0 && ROUNDED.matcher(cell).matches()) {
            throw table.bad(
                    row,
                    column(LogRole.TICKET),
                    quote(cell) + " was rounded by a spreadsheet, so tickets cannot be told apart; save them as text");
        }
        String till = columns.has(LogRole.TILL) ? row.cell(column(LogRole.TILL)) : "";
        return isMissing(cell) ? 0 : hash(hash(0xcbf29ce484222325L, till), cell);
    }

    /** 12.0 is 12, and a digit is the same in any script. */
    private static long hash(long start, String cell) {
        long hash = start;
        for (int i = 0, end = cell.length() - (cell.endsWith(".0") || cell.endsWith("．０") ? 2 : 0); i <= end; i++) {
            char letter = i == end ? '\0' : cell.charAt(i);
            hash = (hash ^ (Character.isDigit(letter) ? '0' + Character.digit(letter, 10) : letter)) * 0x100000001b3L;
        }
        return hash;
    }

    private int column(LogRole role) {
        return columns.of(role).orElseThrow();
    }

    private boolean isMissing(Row row, LogRole role) {
        return !columns.has(role) || isMissing(row.cell(column(role)));
    }

    static boolean isMissing(String cell) {
        boolean number = !cell.isEmpty() && Character.isDigit(cell.charAt(0));
        return !number && cell.length() <= "no_server".length() && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT));
    }
}
