package org.balkline.scenario.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.balkline.scenario.records.LogEntry;
import org.balkline.scenario.text.Remarks;
import org.balkline.scenario.time.Stamp;

/** Joins the rows of a day that have one ticket into one customer. */
final class Tickets {
    /** Rows of one ticket that are further apart than this are hardly one visit. */
    private static final int LONGEST_VISIT = 2 * 3600;
    /** No ticket machine starts again after fewer numbers than this. */
    private static final int SHORTEST_CYCLE = 16;

    private final boolean atLastRow;
    /** A ticket that comes again after more customers than this is a new one. */
    private final int reach;

    private long customers;
    private long reused;

    /**
     * @param firstDays the rows of each, in order, which show whether the numbers come round within a day
     * @param atLastRow whether a customer is at the last of their rows, as one who was served is, or else at the first
     */
    Tickets(List<List<LogEntry>> firstDays, boolean atLastRow) {
        this.atLastRow = atLastRow;
        reach = cycle(firstDays) / 2;
    }

    /** A day's customers in order. The flag takes the rows of one second as one ticket's. */
    List<LogEntry> customers(List<LogEntry> rows, boolean bySecond) {
        List<LogEntry> found = new ArrayList<>();
        Map<Long, Integer> places = new HashMap<>();
        for (LogEntry row : rows) {
            long ticket = bySecond ? row.second() + (long) Stamp.DAY : row.ticket();
            Integer place = ticket == 0 ? null : places.get(ticket);
            if (place == null || found.size() - place > reach) {
                places.put(ticket, found.size());
                found.add(row);
                continue;
            }
            reused += row.second() - found.get(place).second() > LONGEST_VISIT ? 1 : 0;
            if (atLastRow) {
                found.set(place, row);
            }
        }
        customers += found.size();
        found.sort(Comparator.comparingInt(LogEntry::second));
        return found;
    }

    void describe(Remarks remarks) {
        if (reach < Integer.MAX_VALUE / 2) {
            remarks.note("Ticket numbers come round again within a day, and each round's are other customers.");
        }
        if (reused > 0.01 * customers) {
            remarks.warn(
                    Remarks.count(reused, "row") + " had the ticket of another row more than two hours away, and"
                            + " counted as the same customer; if ticket numbers are used again within a day, the counts are too low");
        }
    }

    /** Numbers that come round do so in the same order, as the rows of open bills do not. Without a cycle it is endless. */
    private static int cycle(List<List<LogEntry>> days) {
        record Seen(long after, int place) {}
        List<Integer> inOrder = new ArrayList<>();
        long returns = 0;
        for (List<LogEntry> day : days) {
            Map<Long, Seen> seen = new HashMap<>();
            long last = 0;
            int place = 0;
            for (LogEntry row : day) {
                if (row.ticket() != 0 && row.ticket() != last) {
                    Seen before = seen.put(row.ticket(), new Seen(last, ++place));
                    if (before != null && place - before.place >= SHORTEST_CYCLE) {
                        returns++;
                        if (before.after == last) {
                            inOrder.add(place - before.place);
                        }
                    }
                    last = row.ticket();
                }
            }
        }
        inOrder.sort(null);
        return inOrder.size() >= SHORTEST_CYCLE && 3L * inOrder.size() > returns
                ? inOrder.get(inOrder.size() / 2)
                : Integer.MAX_VALUE;
    }
}
