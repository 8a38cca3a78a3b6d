package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.balkline.Counted;
import org.balkline.Moments;
import org.balkline.Observation;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.SolvedScenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.Numbers;

/** The answer of a solve in a few lines, each with a label. */
final class Headlines {
    private final Scenario scenario;
    private final Solution solution;
    private final Snapshot end;
    private final StringBuilder lines = new StringBuilder();

    Headlines(Scenario scenario, SolvedScenario solved) {
        this.scenario = scenario;
        solution = solved.solution();
        end = solution.atHorizon();
        addLosses();
        addCounts();
        if (scenario.queue().demandCv() > 0 && !scenario.observation().isEmpty()) {
            Moments level = solution.demandLevel();
            add(
                    "Demand",
                    Numbers.significant(level.mean(), 3) + " times a usual day's, standard deviation "
                            + Numbers.significant(level.standardDeviation(), 2));
        }
        addWait();
        scenario.omission().ifPresent(note -> add("Note", note));
        solved.warnings().forEach(warning -> add("Warning", warning));
        add(
                "Error bound",
                Numbers.significant(solution.errorBound(), 2) + (solution.isErrorProved() ? " (" : " (estimated; ")
                        + solution.engine() + " engine, " + solution.backend() + " back end, "
                        + Numbers.significant(solved.seconds(), 2) + " s)");
        scenario.notes().forEach(note -> add("Input", note));
    }

    void writeTo(Writer out) throws IOException {
        out.append(lines);
    }

    private void addLosses() {
        if (scenario.moments() == 0) {
            add(scenario.hasPatience() ? "Lost" : "Balked", "not computed, as moments is 0");
            return;
        }
        if (scenario.hasPatience()) {
            add("Lost", loss(end.lost()));
        }
        add("Balked", loss(end.balked()));
        if (scenario.hasPatience()) {
            add("Reneged", loss(end.reneged()));
        }
    }

    private String loss(Moments count) {
        // Those in line at time 0 can renege too.
        double came = end.meanArrived() + scenario.queue().initialInSystem();
        return (scenario.isLowerBound() ? "at least " : "") + headline(count.mean()) + " on average"
                + (scenario.moments() < 2 ? "" : ", standard deviation " + headline(count.standardDeviation()))
                + (came == 0 ? "" : " (" + Numbers.fixed(100 * count.mean() / came, 1) + "% of all who came)");
    }

    private void addCounts() {
        Observation counts = scenario.observation();
        if (counts.isEmpty()) {
            add("Joined", headline(end.meanJoined()) + " on average; no count was given");
            return;
        }
        List<Observation.Interval> intervals = counts.intervals(end.time());
        int[] taken = intervals.stream()
                .flatMapToInt(interval -> interval.count().stream())
                .toArray();
        String where = intervals.size() == 1
                ? " as given, which has"
                : " as given in " + (taken.length < intervals.size() ? taken.length + " of " : "") + intervals.size()
                        + " intervals, whose counts together have";
        add(
                counts.counted() == Counted.SERVED ? "Served" : "Joined",
                Arrays.stream(taken).asLongStream().sum() + where + " probability "
                        + Numbers.probability(solution.logProbability()));
    }

    private void addWait() {
        double admitted = end.meanJoined() + scenario.queue().initialInSystem();
        if (scenario.waitTarget().isPresent() && admitted > 0) {
            add(
                    "Wait",
                    headline(end.meanTimeWaited() / admitted)
                            + scenario.timeUnit().map(unit -> " " + unit + "s").orElse("")
                            + " up to the horizon for each who joined, on average");
        }
    }

    private void add(String label, String text) {
        lines.append(label)
                .append(" ".repeat(13 - label.length()))
                .append(BadInput.oneLine(text))
                .append('\n');
    }

    private static String headline(double value) {
        return value > 0 && value < 1 ? Numbers.significant(value, 3) : Numbers.fixed(value, 2);
    }
}
