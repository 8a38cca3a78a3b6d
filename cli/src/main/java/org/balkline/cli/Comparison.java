package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.balkline.Backend;
import org.balkline.Solution;
import org.balkline.cli.output.TextTable;
import org.balkline.dense.DenseReference;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/** How far each back end's solution lies from the dense reference, on the scale max(1, |value|). */
final class Comparison {
    /** The error bound leaves out rounding, the solver's and that of the dense exponentials. */
    private static final double ROUNDING = 1e-9;

    private record Line(Backend backend, double logProbability, double series, double allowed) {
        boolean agrees() {
            return logProbability <= allowed && series <= allowed;
        }
    }

    private final DenseReference dense;
    private final List<Line> lines = new ArrayList<>();
    private final List<Backend> skipped = new ArrayList<>();

    Comparison(DenseReference dense) {
        this.dense = dense;
    }

    /** Adds a solution at the reference's times. */
    void add(Backend backend, Solution solution) {
        double series = 0;
        for (int i = 0; i < solution.series().size(); i++) {
            series = Math.max(
                    series, dense.series().get(i).difference(solution.series().get(i)));
        }
        double logProbability =
                Math.abs(solution.logProbability() - dense.logProbability()) / Math.max(1, -dense.logProbability());
        lines.add(new Line(backend, logProbability, series, solution.errorBound() + ROUNDING));
    }

    void skip(Backend unavailable) {
        skipped.add(unavailable);
    }

    List<Backend> disagreeing() {
        return lines.stream().filter(line -> !line.agrees()).map(Line::backend).toList();
    }

    ResultTable records() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Line line : lines) {
            rows.add(List.of(
                    line.backend().toString(), line.logProbability(), line.series(), line.allowed(), line.agrees()));
        }
        return new ResultTable(
                List.of(
                        ResultColumn.text("backend"),
                        ResultColumn.number("log_probability_difference"),
                        ResultColumn.number("series_difference"),
                        ResultColumn.number("allowed"),
                        ResultColumn.flag("agrees")),
                rows);
    }

    void writeTable(Writer out) throws IOException {
        out.write("Largest differences from the dense jblas reference, on the scale max(1, |value|)\n\n");
        TextTable table = new TextTable(List.of("back end", "log probability", "series", "allowed", "agrees"));
        for (Line line : lines) {
            table.add(List.of(
                    line.backend().toString(),
                    Numbers.significant(line.logProbability(), 2),
                    Numbers.significant(line.series(), 2),
                    Numbers.significant(line.allowed(), 2),
                    line.agrees() ? "yes" : "NO"));
        }
        table.writeTo(out);
        for (Backend backend : skipped) {
            out.write("\n" + backend + " was not run: " + backend.status() + "\n");
        }
    }
}
