package org.balkline.cli.report;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.balkline.Solver;
import org.balkline.cli.report.history.HistoryPage;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.HistoryScenario;
import org.balkline.scenario.Scenario;
import org.balkline.scenario.ScenarioSource;

/**
 * The page of {@code balkline report}, for a program. This class is API, unlike the rest of the module.
 *
 * @param html the whole page, which needs no other file
 * @param warnings the reasons to doubt it, which the page shows too
 */
public record Report(String html, List<String> warnings) {
    /** Copies the list. */
    public Report {
        warnings = List.copyOf(warnings);
    }

    /** The page of an estimate, whose title names the subject. */
    public static Report of(String subject, Estimate estimate) {
        return new Report(HistoryPage.of(subject, estimate), estimate.warnings());
    }

    /** Estimates a scenario that has a {@code history}, or solves any other, and draws it. */
    public static Report of(String subject, ScenarioSource source, Solver solver) {
        if (HistoryScenario.isIn(source)) {
            return of(subject, HistoryScenario.read(source).estimate(solver));
        }
        Scenario scenario = Scenario.read(source);
        Case only = new Case(subject, Case.COLORS.get(0), Path.of(subject + ".yaml"), Map.of(), scenario);
        Findings findings = scenario.explained(() -> new Findings(only, solver, new PrintWriter(Writer.nullWriter())));
        Overlay overlay = new Overlay(List.of(findings));
        return new Report(Page.of(overlay), overlay.warnings());
    }
}
