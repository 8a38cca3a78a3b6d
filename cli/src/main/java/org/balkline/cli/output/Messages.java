package org.balkline.cli.output;

import java.io.PrintWriter;
import java.util.Collection;
import org.balkline.scenario.input.BadInput;

/** Errors, warnings and notes for standard error. */
public final class Messages {
    private Messages() {}

    /** Prints a message as one line, after the program's name. */
    public static void print(PrintWriter err, String message) {
        err.println("balkline: " + BadInput.oneLine(message).strip());
    }

    /** Prints each warning as a line. */
    public static void warn(PrintWriter err, Collection<String> warnings) {
        warnings.forEach(warning -> print(err, "warning: " + warning));
    }
}
