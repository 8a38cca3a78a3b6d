package org.balkline.cli.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.balkline.InvalidInputException;
import org.balkline.SolveException;
import org.balkline.Solver;
import org.balkline.cli.export.Workload;
import org.balkline.cli.output.ProgressDisplay;

/** Computes the parts of one case's report, each under its own progress bar, and keeps a list of those left out. */
final class Parts {
    /** The sections of the page that show them. */
    enum Section {
        QUEUE,
        FLOWS,
        LOSSES,
        COUNTS,
        WAITS,
        STAFF
    }

    /**
     * A part that was left out.
     *
     * @param sentence what is missing, and why
     * @param command what computes it, if any command does
     */
    record Omission(Section section, String sentence, Optional<String> command) {}

    private final List<Omission> omissions = new ArrayList<>();
    private final Solver solver;
    private final PrintWriter err;

    Parts(Solver solver, PrintWriter err) {
        this.solver = solver;
        this.err = err;
    }

    /** A part without which there is no page. */
    <T> T required(String task, Function<Workload, T> work) {
        try (ProgressDisplay progress = ProgressDisplay.of(err, task)) {
            return work.apply(new Workload(solver, progress));
        }
    }

    /** A side result can be past a limit when the main one is not, and that should not cost the user the page. */
    <T> Optional<T> optional(
            Section section, String name, Optional<String> command, boolean affordable, Function<Workload, T> work) {
        String why = "it would take long at this size";
        if (affordable) {
            try {
                return Optional.of(required(task(section), work));
            } catch (InvalidInputException | SolveException e) {
                why = String.valueOf(e.getMessage());
            }
        }
        omissions.add(new Omission(section, name + " is left out: " + why + ".", command));
        return Optional.empty();
    }

    List<Omission> omissions() {
        return List.copyOf(omissions);
    }

    private static String task(Section section) {
        return switch (section) {
            case QUEUE -> "The queue";
            case FLOWS, COUNTS -> "A usual day";
            case LOSSES -> "Losses";
            case WAITS -> "Waits";
            case STAFF -> "More staff";
        };
    }
}
