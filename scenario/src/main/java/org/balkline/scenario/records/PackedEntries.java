package org.balkline.scenario.records;

import static org.balkline.scenario.records.LogEntry.NONE;

import java.util.Arrays;

/** The entries of one date at one site, in 16 bytes each unless they give the staff or the service. */
final class PackedEntries {
    private final boolean hasTickets;
    private final int stride;
    private long[] words;
    private int size;

    /** An entry with a ticket is one customer, so the ticket takes the place of its count and its end. */
    PackedEntries(boolean hasTickets, boolean hasStaff) {
        this.hasTickets = hasTickets;
        stride = hasStaff ? 4 : 2;
        words = new long[2 * stride];
    }

    void add(LogEntry entry) {
        int at = size++ * stride;
        if (at == words.length) {
            words = Arrays.copyOf(words, (size + size / 4 + 2) * stride);
        }
        words[at] = pair(entry.line(), entry.second());
        words[at + 1] = hasTickets ? entry.ticket() : pair(entry.until(), entry.count());
        if (stride > 2) {
            words[at + 2] = entry.servers();
            words[at + 3] = Double.doubleToRawLongBits(entry.serviceMean());
        }
    }

    int size() {
        return size;
    }

    int second(int index) {
        return (int) words[index * stride];
    }

    LogEntry get(int index) {
        int at = index * stride;
        return new LogEntry(
                (int) (words[at] >> 32),
                second(index),
                hasTickets ? NONE : (int) (words[at + 1] >> 32),
                hasTickets ? 1 : (int) words[at + 1],
                hasTickets ? words[at + 1] : 0,
                stride > 2 ? (int) words[at + 2] : NONE,
                stride > 2 ? Double.longBitsToDouble(words[at + 3]) : 0);
    }

    private static long pair(int high, int low) {
        return (long) high << 32 | Integer.toUnsignedLong(low);
    }
}
