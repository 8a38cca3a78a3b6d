package org.balkline.cli.estimate;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Variation;
import org.balkline.cli.output.Records;
import org.balkline.cli.output.TextTable;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;

/** An estimate for people: the answer, then how it was reached, and the rows last. */
final class EstimateSummary {
    /** So many rows push the answer off a terminal's screen, so it is repeated after them. */
    private static final int SCREEN = 12;

    private final Estimate estimate;
    private final EstimateWords words;
    private final ResultTable table;
    private final List<String> lines = new ArrayList<>();

    EstimateSummary(Estimate estimate, ResultTable table) {
        this.estimate = estimate;
        this.table = table;
        words = new EstimateWords(estimate);
        answer();
        heading("How the log was read");
        estimate.notes().forEach(this::indented);
        if (!words.losesNobody()) {
            estimate.fits().forEach(this::learnt);
            doubt();
            rows();
        }
    }

    void writeTo(Writer out) throws IOException {
        for (String line : lines) {
            out.write(BadInput.oneLine(line).stripTrailing() + "\n");
        }
    }

    private void answer() {
        lines.add(words.headline());
        words.share().ifPresent(share -> lines.add("That is " + share + " of all who came."));
        words.marginLost().ifPresent(lines::add);
        estimate.fits().forEach((site, fit) -> {
            if (!site.isEmpty() && !words.losesNobody()) {
                indented(site + ": " + EstimateWords.ofSite(fit) + ".");
            }
        });
        if (!estimate.warnings().isEmpty()) {
            lines.add("");
        }
        estimate.warnings().forEach(warning -> lines.add("Warning: " + warning));
    }

    private void learnt(String site, HistoryFit fit) {
        heading("What was learnt" + (site.isEmpty() ? "" : " at " + site));
        var learnt = new LearntWords(estimate, fit);
        TextTable text = new TextTable(List.of("", "value", "90% range")).flushLeft(0, 2);
        Stream.concat(learnt.ofQueue().stream(), learnt.ofDemand().stream())
                .forEach(finding -> text.add(List.of(finding.name(), finding.value(), finding.doubt())));
        text.lines().forEach(this::indented);
        learnt.check().ifPresent(this::indented);
    }

    private void doubt() {
        if (words.total().isEmpty()) {
            return;
        }
        heading("How sure this is");
        indented(words.ranges());
        words.mattersMost().ifPresent(this::indented);
        if (estimate.sensitivity().isEmpty()) {
            return;
        }
        TextTable text = new TextTable(List.of("If instead", "lost", "change", "")).flushLeft(0, 3);
        for (Variation other : estimate.sensitivity()) {
            text.add(List.of(
                    words.label(other),
                    EstimateWords.lost(other).orElse("-"),
                    words.change(other),
                    words.remark(other)));
        }
        text.lines().forEach(this::indented);
    }

    private void rows() {
        // Only counts have a probability.
        List<String> names = table.names().stream()
                .filter(name ->
                        !name.equals("log_probability") || estimate.method().equals("counts"))
                .toList();
        TextTable text = new TextTable(names).flushLeft(names.size() - 1);
        for (int index = 0; index < table.rows().size(); index++) {
            Map<String, Object> row = table.row(index);
            text.add(names.stream()
                    .map(name -> row.get(name) instanceof Double number
                            ? Numbers.fixed(number, name.equals("demand_level") ? 2 : 1)
                            : BadInput.oneLine(Records.text(row.get(name))))
                    .toList());
        }
        lines.add("");
        lines.addAll(text.lines());
        if (table.rows().size() > SCREEN) {
            int warnings = estimate.warnings().size();
            lines.add("");
            lines.add(words.headline()
                    + (warnings == 0
                            ? ""
                            : " See the " + (warnings == 1 ? "warning" : warnings + " warnings") + " at the top."));
        }
    }

    private void heading(String text) {
        lines.add("");
        lines.add(text);
    }

    private void indented(String text) {
        lines.add("  " + text);
    }
}
