package org.balkline.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.balkline.Backend;
import org.balkline.Engine;
import org.balkline.Solution;
import org.balkline.cli.output.TextTable;
import org.balkline.dense.DenseReference;
import org.balkline.scenario.result.ResultColumn;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/** How far the solution of each back end and engine lies from the dense reference, on the scale max(1, |value|). */
final class Comparison {
    /** The error bound leaves out rounding, the solver's and that of the dense exponentials. */
    private static final double ROUNDING = 1e-9;

    private record Line(Backend backend, Engine engine, double logProbability, double series, double allowed) {
        double shareOfAllowed() {
            return Math.max(logProbability, series) / allowed;
        }

        boolean agrees() {
            return logProbability <= allowed && series <= allowed;
        }
    }

    private final DenseReference dense;
    private final List<Line> lines = new ArrayList<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Comparison(DenseReference dense) {
        this.dense = dense;
    }

    /** Adds a solution at the reference's times. */
    void add(Backend backend, Solution solution) {
        double logProbability =
                Math.abs(solution.logProbability() - dense.logProbability()) / Math.max(1, -dense.logProbability());
        lines.add(new Line(
                backend,
                solution.engine(),
                logProbability,
                dense.difference(solution),
                solution.errorBound() + ROUNDING));
        if (warnings.isEmpty()) {
            warnings.addAll(solution.warnings());
        }
    }

    void skip(String what, String reason) {
        skipped.add(what + " was not run: " + reason);
    }

    /** What the solutions say against the counts. */
    Set<String> warnings() {
        return warnings;
    }

    List<Backend> disagreeing() {
        return lines.stream()
                .filter(line -> !line.agrees())
                .map(Line::backend)
                .distinct()
                .toList();
    }

    /** A row for each back end, with the figures of the engine that came off worse. */
    ResultTable records() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        for (Backend backend : lines.stream().map(Line::backend).distinct().toList()) {
            List<Line> own =
                    lines.stream().filter(line -> line.backend() == backend).toList();
            Line worst = Collections.max(own, Comparator.comparingDouble(Line::shareOfAllowed));
            String engines = own.stream().map(line -> line.engine().toString()).collect(Collectors.joining(" "));
            rows.add(List.of(
                    backend.toString(),
                    worst.logProbability(),
                    worst.series(),
                    worst.allowed(),
                    worst.agrees(),
                    engines));
        }
        return new ResultTable(
                List.of(
                        ResultColumn.text("backend"),
                        ResultColumn.number("log_probability_difference"),
                        ResultColumn.number("series_difference"),
                        ResultColumn.number("allowed"),
                        ResultColumn.flag("agrees"),
                        ResultColumn.text("engines")),
                rows);
    }

    void writeTable(Writer out) throws IOException {
        out.write("Largest differences from the dense jblas reference, on the scale max(1, |value|)\n\n");
        TextTable table =
                new TextTable(List.of("back end", "engine", "log probability", "series", "allowed", "agrees"));
        for (Line line : lines) {
            table.add(List.of(
                    line.backend().toString(),
                    line.engine().toString(),
                    Numbers.significant(line.logProbability(), 2),
                    Numbers.significant(line.series(), 2),
                    Numbers.significant(line.allowed(), 2),
                    line.agrees() ? "yes" : "NO"));
        }
        table.writeTo(out);
        for (String sentence : skipped) {
            out.write("\n" + sentence + "\n");
        }
    }
}
