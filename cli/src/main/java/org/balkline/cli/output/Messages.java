package org.balkline.cli.output;

import java.io.PrintWriter;

/** Errors, warnings and notes for standard error. */
public final class Messages {
    private Messages() {}

    /** Prints a message as one line, after the program's name. */
    public static void print(PrintWriter err, String message) {
        err.println("balkline: " + oneLine(message));
    }

    /** Removes line breaks and terminal escapes, which quoted input may hold. */
    public static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ").strip();
    }
}
