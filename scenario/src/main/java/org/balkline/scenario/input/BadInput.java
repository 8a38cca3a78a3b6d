package org.balkline.scenario.input;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A fault in what the user gave. The message is one finished line, and the exit status is 2. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    private static final int NO_PERIOD = -1;

    private final @Nullable String key;
    private final int period;

    /** Takes the finished line. Control characters from a file cannot break it or reach the terminal. */
    public BadInput(String message) {
        this(message, null, NO_PERIOD);
    }

    /** Takes the finished line, and the key that it blames. */
    public BadInput(String message, String key) {
        this(message, key, NO_PERIOD);
    }

    private BadInput(String message, @Nullable String key, int period) {
        super(oneLine(message));
        this.key = key;
        this.period = period;
    }

    /** The dotted key at fault, or the header of the table's column, where the fault lies with one. */
    public Optional<String> key() {
        return Optional.ofNullable(key);
    }

    /** The period at fault, numbered from 0, where the fault lies with one. */
    public OptionalInt period() {
        return period == NO_PERIOD ? OptionalInt.empty() : OptionalInt.of(period);
    }

    /** The same fault, placed in a period. */
    public BadInput inPeriod(int number) {
        BadInput placed = new BadInput(String.valueOf(getMessage()), key, number);
        placed.setStackTrace(getStackTrace());
        return placed;
    }

    /** Reads something of one period, and places any fault there. */
    public static <T> T within(int period, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInput e) {
            throw e.inPeriod(period);
        }
    }

    /** A fault in a file as a whole. */
    public static BadInput in(Path file, String problem) {
        return new BadInput(file + ": " + problem);
    }

    /** A fault on one line, counted from 1. */
    public static BadInput at(Path file, int line, String problem) {
        return new BadInput(file + ", line " + line + ": " + problem);
    }

    /** The user's text in quotes, cut short if it is long. */
    public static String quote(String text) {
        return "'" + oneLine(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Removes line breaks and terminal escapes, which the user's text may hold. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
    }
}
