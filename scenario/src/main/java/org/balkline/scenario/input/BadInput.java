package org.balkline.scenario.input;

import java.nio.file.Path;

/** A fault in what the user gave. The message is one finished line, and the exit status is 2. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    /** Takes the finished line. Control characters from a file cannot break it or reach the terminal. */
    public BadInput(String message) {
        super(oneLine(message));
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
