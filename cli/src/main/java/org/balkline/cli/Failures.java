package org.balkline.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.balkline.InvalidInputException;
import org.balkline.SolveException;
import org.balkline.cli.output.BrokenPipe;
import org.balkline.cli.output.Messages;
import org.balkline.scenario.input.BadInput;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one line and an exit status. */
final class Failures {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    /** What a shell reports for any command that SIGPIPE ended. */
    static final int BROKEN_PIPE = 141;

    private Failures() {}

    static int report(Throwable thrown, PrintWriter messages) {
        Throwable failure =
                thrown instanceof ExecutionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (failure instanceof UncheckedIOException write
                && BrokenPipe.caused(Objects.requireNonNull(write.getCause()))) {
            return BROKEN_PIPE;
        }
        Messages.print(messages, describe(failure));
        if (Boolean.getBoolean("balkline.trace")) {
            failure.printStackTrace(messages);
        }
        return isBadInput(failure) ? BAD_INPUT : FAILED;
    }

    private static boolean isBadInput(Throwable failure) {
        return failure instanceof BadInput
                || failure instanceof InvalidInputException
                || failure instanceof ParameterException;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof ParameterException usage) {
            return usage.getMessage() + "; " + advice(usage);
        }
        if (isBadInput(failure) || failure instanceof SolveException || failure instanceof UncheckedIOException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof CancellationException) {
            return "interrupted";
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java more, as in JAVA_OPTS=-Xmx8g";
        }
        return "internal error: " + failure + "; JAVA_OPTS=-Dbalkline.trace=true shows where";
    }

    private static String advice(ParameterException usage) {
        if (usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            return "did you mean " + unmatched.getSuggestions().get(0) + "?";
        }
        return "see '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }
}
