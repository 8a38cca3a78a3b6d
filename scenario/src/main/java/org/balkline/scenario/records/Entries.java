package org.balkline.scenario.records;

import static org.balkline.scenario.records.LogEntry.NONE;
import static org.balkline.scenario.time.Stamp.DAY;

import java.util.Arrays;

/** The entries of one site in the file's order, field by field. A field that no entry sets takes no room. */
@SuppressWarnings("EnumOrdinal") // An array by field is read for every entry, and never stored.
final class Entries {
    enum Field {
        LINE(0),
        /** Its number among the written dates, and once those are settled, the days since 1970. */
        DATE(0),
        /** Since that date's midnight. It may be more than a day, or negative. */
        SECOND(0),
        OFFSET(LogTimes.LOCAL),
        /** The seconds in its interval. */
        LENGTH(NONE),
        COUNT(1),
        TICKET_HIGH(0),
        TICKET_LOW(0),
        SERVERS(NONE),
        MEAN_HIGH(0),
        MEAN_LOW(0),
        /** This and the next two are in seconds from the entry's own time. */
        ARRIVED(VisitTimes.UNKNOWN),
        START(VisitTimes.UNKNOWN),
        END(VisitTimes.UNKNOWN),
        SERVER(NONE);

        private final int usual;

        Field(int usual) {
            this.usual = usual;
        }
    }

    /** Blocks of this size need no large copy as the log grows. */
    private static final int BLOCK = 1 << 13;

    private static final int[][] NO_BLOCKS = {};
    private static final int[] NO_VALUES = {};

    private final int[][][] fields = new int[Field.values().length][][];
    private int size;

    Entries() {
        Arrays.fill(fields, NO_BLOCKS);
    }

    /** Adds an entry with the usual values, and returns its number. */
    int add() {
        return size++;
    }

    int size() {
        return size;
    }

    boolean has(Field field) {
        return fields[field.ordinal()].length > 0;
    }

    int get(Field field, int entry) {
        int[][] blocks = fields[field.ordinal()];
        int[] block = entry / BLOCK < blocks.length ? blocks[entry / BLOCK] : NO_VALUES;
        return entry % BLOCK < block.length ? block[entry % BLOCK] ^ field.usual : field.usual;
    }

    void set(Field field, int entry, int value) {
        if (value == get(field, entry)) {
            return;
        }
        int[][] blocks = fields[field.ordinal()];
        int number = entry / BLOCK;
        if (number >= blocks.length) {
            int old = blocks.length;
            blocks = Arrays.copyOf(blocks, number + 1);
            Arrays.fill(blocks, old, blocks.length, NO_VALUES);
            fields[field.ordinal()] = blocks;
        }
        if (entry % BLOCK >= blocks[number].length) {
            // Many small sites must not each take whole blocks.
            blocks[number] = Arrays.copyOf(blocks[number], Math.min(BLOCK, 2 * entry + 2));
        }
        // Stored so, the zeros of a new array stand for the usual value.
        blocks[number][entry % BLOCK] = value ^ field.usual;
    }

    long get(Field high, Field low, int entry) {
        return (long) get(high, entry) << 32 | Integer.toUnsignedLong(get(low, entry));
    }

    void set(Field high, Field low, int entry, long value) {
        set(high, entry, (int) (value >> 32));
        set(low, entry, (int) value);
    }

    /** The seconds since 1970 on the wall clock, once the dates are settled. */
    long time(int entry) {
        return (long) get(Field.DATE, entry) * DAY + get(Field.SECOND, entry);
    }

    void shift(int entry, int seconds) {
        set(Field.SECOND, entry, get(Field.SECOND, entry) + seconds);
    }
}
