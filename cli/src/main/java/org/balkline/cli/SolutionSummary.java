package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.balkline.Snapshot;
import org.balkline.Solution;
import org.balkline.cli.output.TextTable;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.text.Numbers;

/** A solution for people: the answer first, then a short table over time. */
final class SolutionSummary {
    /** Longer series are thinned to about half this many rows. */
    private static final int MOST_ROWS = 25;

    private record Column(String title, int momentsNeeded, ToDoubleFunction<Snapshot> value) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("in system", 0, at -> at.inSystem().mean()),
            new Column("sd", 0, at -> at.inSystem().standardDeviation()),
            new Column("busy", 0, Snapshot::busyProbability),
            new Column("arrived", 1, Snapshot::meanArrived),
            new Column("joined", 0, Snapshot::meanJoined),
            new Column("departed", 0, Snapshot::meanDeparted),
            new Column("balked", 1, at -> at.balked().mean()),
            new Column("sd", 2, at -> at.balked().standardDeviation()));

    private final Scenario scenario;
    private final Solution solution;
    private final double seconds;

    SolutionSummary(Scenario scenario, Solution solution, double seconds) {
        this.scenario = scenario;
        this.solution = solution;
        this.seconds = seconds;
    }

    void writeTo(Writer out) throws IOException {
        out.write("Balked       " + balked() + "\n");
        out.write("Joined       " + joined() + "\n");
        out.write("Error bound  " + Numbers.significant(solution.errorBound(), 2) + " (" + solution.backend()
                + " back end, " + Numbers.significant(seconds, 2) + " s)\n");
        for (String note : scenario.notes()) {
            out.write("Input        " + BadInput.oneLine(note) + "\n");
        }
        out.write('\n');
        List<Snapshot> shown = shown();
        table(shown).writeTo(out);
        if (shown.size() < solution.series().size()) {
            out.write("\nMeans at " + shown.size() + " of " + solution.series().size()
                    + " times; --format csv gives them all.\n");
        }
    }

    private String balked() {
        if (scenario.moments() == 0) {
            return "not computed, as moments is 0";
        }
        Snapshot end = solution.atHorizon();
        String mean = headline(end.balked().mean()) + " on average";
        String spread = scenario.moments() < 2
                ? ""
                : ", standard deviation " + headline(end.balked().standardDeviation());
        String share = end.meanArrived() == 0
                ? ""
                : " (" + Numbers.fixed(100 * end.balked().mean() / end.meanArrived(), 1) + "% of all who came)";
        return mean + spread + share;
    }

    private String joined() {
        return scenario.joined().isPresent()
                ? scenario.joined().getAsInt() + " as given, which has probability "
                        + Numbers.probability(solution.logProbability())
                : headline(solution.atHorizon().meanJoined()) + " on average; no count was given";
    }

    private static String headline(double value) {
        return value > 0 && value < 1 ? Numbers.significant(value, 3) : Numbers.fixed(value, 2);
    }

    /** Every n-th time and the last, with n dividing the series evenly where some n near a tenth of it does. */
    private List<Snapshot> shown() {
        List<Snapshot> series = solution.series();
        int last = series.size() - 1;
        if (series.size() <= MOST_ROWS) {
            return series;
        }
        int steps = 10;
        while (steps < MOST_ROWS && last % steps != 0) {
            steps++;
        }
        int stride = steps < MOST_ROWS ? last / steps : (last + 9) / 10;
        List<Snapshot> shown = new ArrayList<>();
        for (int i = 0; i < last; i += stride) {
            shown.add(series.get(i));
        }
        shown.add(series.get(last));
        return shown;
    }

    private TextTable table(List<Snapshot> shown) {
        List<Column> columns = COLUMNS.stream()
                .filter(column -> column.momentsNeeded() <= scenario.moments())
                .toList();
        List<String> header = new ArrayList<>();
        header.add(scenario.timeUnit().orElse("t"));
        scenario.clockTime(0).ifPresent(unused -> header.add("clock"));
        columns.forEach(column -> header.add(column.title()));
        TextTable table = new TextTable(header);
        for (Snapshot at : shown) {
            List<String> row = new ArrayList<>();
            row.add(Numbers.significant(at.time(), 10));
            scenario.clockTime(at.time()).ifPresent(row::add);
            columns.forEach(column -> row.add(Numbers.fixed(column.value().applyAsDouble(at), 3)));
            table.add(row);
        }
        return table;
    }
}
