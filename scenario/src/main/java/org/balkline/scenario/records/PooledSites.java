package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;
import static org.balkline.scenario.time.Stamp.DAY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.records.Entries.Field;
import org.balkline.scenario.records.layout.HeaderWords;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Remarks;

/** Warns of a log that has no column for the site, but seems to hold several. Their lines would be taken for one. */
final class PooledSites {
    private static final Pattern PLACE = Pattern.compile(
            "(?i).*\\b((north|south|east|west)(side|ern)?|central|downtown"
                    + "|uptown|airport|station|mall|harbou?r|st|street|rd|road|ave|avenue|square|store|shop|branch|site)(\\b|\\d).*");
    /** A column with more values than this is of customers' addresses, or of something else again. */
    private static final int MOST_SITES = 60;
    /** A log that starts again more often than this is sorted by something else, or not at all. */
    private static final int MOST_PASSES = 12;

    private final Table table;
    private final LogColumns columns;
    /** The values so far of each column that may be the site. */
    private final Map<Integer, SortedSet<String>> values = new TreeMap<>();

    PooledSites(Table table, LogColumns columns) {
        this.table = table;
        this.columns = columns;
        for (int column : isOpen() ? columns.unread() : List.<Integer>of()) {
            if (HeaderWords.PLACE.names(table.header().get(column)) || namesPlaces(column)) {
                values.put(column, new TreeSet<>(String.CASE_INSENSITIVE_ORDER));
            }
        }
    }

    void see(Row row) {
        values.forEach((column, seen) -> {
            if (seen.size() <= MOST_SITES && !row.cell(column).isEmpty()) {
                seen.add(row.cell(column));
            }
        });
    }

    /** Takes the entries of a log that has no sites, with their dates settled. */
    void describe(Entries entries, Remarks remarks) {
        String silence = ", or write columns: {site: null} if they share one line";
        for (Map.Entry<Integer, SortedSet<String>> column : values.entrySet()) {
            if (column.getValue().size() > 1 && column.getValue().size() <= MOST_SITES) {
                remarks.warn("all rows are taken as one site's, although " + quote(table.label(column.getKey()))
                        + " holds "
                        + Remarks.listed(
                                column.getValue().stream().map(BadInput::quote).toList())
                        + "; fit each alone with columns: {site: " + table.reference(column.getKey()) + "}" + silence);
                return;
            }
        }
        boolean byTill = columns.has(LogRole.TILL)
                || columns.has(LogRole.SERVER)
                || columns.unread(HeaderWords.TILL)
                        .or(() -> columns.unread(HeaderWords.SERVER))
                        .isPresent();
        List<Integer> lines = isOpen() && !byTill ? freshStarts(entries) : List.of();
        if (!lines.isEmpty() && lines.size() < MOST_PASSES) {
            remarks.warn("the records go through the same days again from line " + Remarks.listed(lines)
                    + ", as those of another site or a second export would, and all are taken as one site's; name the"
                    + " column that tells them apart with columns: {site: ...}" + silence);
        }
    }

    /** The lines at which a log that is otherwise in order goes back over days that it has had. */
    private static List<Integer> freshStarts(Entries entries) {
        // Each pass has its first entry, and its earliest and latest times.
        List<long[]> passes = new ArrayList<>();
        long direction = 0;
        for (int i = 1; i < entries.size(); i++) {
            direction += Long.signum(entries.time(i) - entries.time(i - 1));
        }
        for (int i = 0; i < entries.size() && passes.size() <= MOST_PASSES; i++) {
            long time = entries.time(i);
            if (i == 0 || Long.signum(direction) * (time - entries.time(i - 1)) < -DAY) {
                passes.add(new long[] {i, time, time});
            }
            long[] pass = passes.get(passes.size() - 1);
            pass[1] = Math.min(pass[1], time);
            pass[2] = Math.max(pass[2], time);
        }
        List<Integer> lines = new ArrayList<>();
        for (int i = 1; i < passes.size() && passes.size() <= MOST_PASSES; i++) {
            int first = (int) passes.get(i)[0];
            int next = i + 1 < passes.size() ? (int) passes.get(i + 1)[0] : entries.size();
            long[] before = passes.get(i - 1);
            // A stray date breaks the order too, but the rows after it go on where the others stopped.
            long again = 0;
            for (int row = first; row < next; row++) {
                again += entries.time(row) >= before[1] && entries.time(row) <= before[2] ? 1 : 0;
            }
            long earlier = 0;
            for (int row = (int) before[0]; row < first; row++) {
                earlier += (entries.time(row) - entries.time(Math.min(first + 2, next - 1))) * direction > 0 ? 1 : 0;
            }
            if (Math.min(again, earlier) > Math.max(10, entries.size() / 50)) {
                lines.add(entries.get(Field.LINE, first));
            }
        }
        return lines;
    }

    private boolean isOpen() {
        return !columns.has(LogRole.SITE) && !columns.isSettled(LogRole.SITE) && !columns.ofIntervals();
    }

    private boolean namesPlaces(int column) {
        List<String> cells = columns.sample.values(column);
        return cells.size() <= MOST_SITES
                && 2
                                * cells.stream()
                                        .filter(cell -> PLACE.matcher(cell).matches())
                                        .count()
                        >= cells.size()
                && !HeaderWords.CALLER.names(table.header().get(column))
                && !HeaderWords.ITEM.names(table.header().get(column));
    }
}
