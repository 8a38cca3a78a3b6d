package org.balkline.cli.output;

import java.io.PrintWriter;
import org.balkline.scenario.input.BadInput;

/** Errors, warnings and notes for standard error. */
public final class Messages {
    private Messages() {}

    /** Prints a message as one line, after the program's name. */
    public static void print(PrintWriter err, String message) {
        err.println("balkline: " + BadInput.oneLine(message).strip());
    }
}
