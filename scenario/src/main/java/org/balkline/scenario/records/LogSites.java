package org.balkline.scenario.records;

import static org.balkline.scenario.input.BadInput.quote;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.balkline.scenario.records.Entries.Field;
import org.balkline.scenario.records.layout.HeaderWords;
import org.balkline.scenario.records.layout.LogColumns;
import org.balkline.scenario.records.layout.LogRole;
import org.balkline.scenario.table.Table;
import org.balkline.scenario.table.Table.Row;
import org.balkline.scenario.text.Remarks;

/** Keeps a log's entries by site while it is read, and then settles what only all of a site's entries can show. */
final class LogSites {
    /** The days of all sites together. More are a sign that some other column was taken for the site. */
    private static final int MOST_DAYS = 200_000;

    private static final int LONGEST_MONTH = 31;

    private record SiteDate(String site, int date) {}

    private final Table table;
    private final LogColumns columns;
    private final LocalClock clock;
    private final Optional<Integer> numbered;
    private final PooledSites pooled;
    private final Map<String, Entries> bySite = new HashMap<>();
    private final Set<SiteDate> days = new HashSet<>();

    /** {@code numbered} is the column of the days, if they are only numbered. */
    LogSites(Table table, LogColumns columns, LocalClock clock, Optional<Integer> numbered) {
        this.table = table;
        this.columns = columns;
        this.clock = clock;
        this.numbered = numbered;
        pooled = new PooledSites(table, columns);
    }

    /** Where a row of this site and date belongs. */
    Entries entries(String site, int date, Row row) {
        if (days.add(new SiteDate(site, date)) && days.size() > MOST_DAYS) {
            throw table.source()
                    .bad("has more than the limit of " + Remarks.count(MOST_DAYS, "day")
                            + " at all its sites together; divide it, or keep some sites with where");
        }
        pooled.see(row);
        return bySite.computeIfAbsent(site, unused -> new Entries());
    }

    boolean isEmpty() {
        return bySite.isEmpty();
    }

    /** Gives each entry its date and its time on the site's clock. */
    SortedMap<String, SiteLog> settle(IntFunction<LocalDate> dates, Remarks remarks) {
        boolean headed = columns.of(LogRole.DATE)
                .filter(column -> HeaderWords.TRADING_DATE.names(table.label(column)))
                .isPresent();
        SortedMap<String, SiteLog> sites = new TreeMap<>();
        new TreeMap<>(bySite).forEach((name, entries) -> {
            for (int i = 0; i < entries.size(); i++) {
                entries.set(Field.DATE, i, (int)
                        dates.apply(entries.get(Field.DATE, i)).toEpochDay());
            }
            numbered.ifPresent(column -> refuseCycles(entries, column));
            if (Nights.settleTradingDates(entries, columns.hasBareClock(), headed)) {
                remarks.at(name)
                        .note("The dates are trading dates: the times after midnight belong to the night before.");
            }
            pooled.describe(entries, remarks);
            sites.put(name, new SiteLog(entries, clock.settle(entries, remarks.at(name)), false));
        });
        clock.describe(remarks);
        return sites;
    }

    /** Days of the week or of the month come round again, and would be taken for one very busy day each. */
    private void refuseCycles(Entries entries, int column) {
        Set<Integer> seen = new HashSet<>();
        int runs = 0;
        int again = 0;
        for (int i = 0; i < entries.size(); i++) {
            if (i == 0 || entries.get(Field.DATE, i) != entries.get(Field.DATE, i - 1)) {
                runs++;
                if (!seen.add(entries.get(Field.DATE, i)) && again == 0) {
                    again = entries.get(Field.LINE, i);
                }
            }
        }
        // In a log that is in no order, every day comes again.
        if (again > 0 && seen.size() <= LONGEST_MONTH && 5 * runs < entries.size()) {
            throw table.source()
                    .origin(again)
                    .bad(
                            quote(table.label(column)) + " comes back to an earlier day, as a day of the week or of the"
                                    + " month would; name the month's column with columns: {month: ...}, or number the days through");
        }
    }
}
