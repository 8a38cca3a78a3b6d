package org.balkline.scenario.history;

import java.util.List;
import org.balkline.scenario.records.LogEntry;

/**
 * Tests whether more rows share their time than chance would give, as the items of one sale do. Customers who come one by
 * one make as many pairs within a tick of the clock as between one tick and the next, however busy the hour.
 */
final class SharedTimes {
    private long rows;
    private long within;
    private long between;

    /** Adds a day's rows in order, whose times are multiples of a tick. */
    SharedTimes add(List<LogEntry> day, int tick) {
        long before = 0;
        for (int from = 0, until; from < day.size(); from = until) {
            int second = day.get(from).second();
            until = from + 1;
            while (until < day.size() && day.get(until).second() == second) {
                until++;
            }
            long count = (long) until - from;
            within += count * (count - 1);
            between += from > 0 && day.get(from - 1).second() == second - tick ? before * count : 0;
            before = count;
        }
        rows += day.size();
        return this;
    }

    /** Whether each row surely has more than so many companions, on average, beyond those of chance. */
    boolean exceeds(double companions) {
        return within - between > companions * rows + 4 * Math.sqrt(3.0 * (between + 1));
    }
}
