package org.balkline.cli.estimate;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.balkline.HistoryFit;
import org.balkline.HistoryFit.Variation;
import org.balkline.cli.output.Records;
import org.balkline.cli.output.TextTable;
import org.balkline.cli.report.page.Words;
import org.balkline.scenario.Estimate;
import org.balkline.scenario.input.BadInput;
import org.balkline.scenario.result.ResultTable;
import org.balkline.scenario.text.Numbers;
import org.jspecify.annotations.Nullable;

/** An estimate for people. The rows may be many, so the headline comes last, where a terminal leaves it in view. */
final class EstimateSummary {
    private final Estimate estimate;
    private final EstimateWords words;
    private final ResultTable table;

    EstimateSummary(Estimate estimate, ResultTable table) {
        this.estimate = estimate;
        this.table = table;
        words = new EstimateWords(estimate);
    }

    void writeTo(Writer out) throws IOException {
        writeRows(out);
        out.write('\n');
        for (String note : estimate.notes()) {
            line(note, out);
        }
        out.write('\n');
        line(words.headline(), out);
        if (words.share().isPresent()) {
            line("That is " + words.share().get() + " of all who came.", out);
        }
        for (Map.Entry<String, HistoryFit> site : estimate.fits().entrySet()) {
            HistoryFit fit = site.getValue();
            String own = fit.total()
                    .map(total -> Words.amount(total.mean()) + " lost (" + EstimateWords.range(total) + "). ")
                    .orElse("no bound. ");
            line((site.getKey().isEmpty() ? "" : site.getKey() + ": " + own) + EstimateWords.variation(fit), out);
        }
        writeSensitivity(out);
        if (!estimate.warnings().isEmpty()) {
            out.write('\n');
        }
        for (String warning : estimate.warnings()) {
            line("Warning: " + warning, out);
        }
    }

    private void writeRows(Writer out) throws IOException {
        int last = table.columns().size() - 1;
        TextTable text = new TextTable(table.names().subList(0, last));
        List<String> warnings = new ArrayList<>(List.of(table.names().get(last)));
        for (List<@Nullable Object> row : table.rows()) {
            text.add(IntStream.range(0, last)
                    .mapToObj(column -> row.get(column) instanceof Double number
                            ? Numbers.fixed(number, table.names().get(column).equals("demand_level") ? 2 : 1)
                            : BadInput.oneLine(Records.text(row.get(column))))
                    .toList());
            warnings.add(Records.text(row.get(last)));
        }
        write(text, warnings, out);
    }

    private void writeSensitivity(Writer out) throws IOException {
        if (estimate.total().isEmpty()) {
            return;
        }
        out.write('\n');
        line(EstimateWords.RANGES, out);
        if (estimate.sensitivity().isEmpty()) {
            return;
        }
        int width = estimate.sensitivity().stream()
                .mapToInt(other -> other.change().length())
                .max()
                .orElseThrow();
        String flushLeft = "%-" + width + "s";
        TextTable text = new TextTable(List.of(flushLeft.formatted("If instead"), "lost", "change"));
        List<String> remarks = new ArrayList<>(List.of(""));
        for (Variation other : estimate.sensitivity()) {
            text.add(List.of(
                    flushLeft.formatted(other.change()),
                    other.totalLost().isPresent()
                            ? Words.amount(other.totalLost().getAsDouble())
                            : "-",
                    words.change(other)));
            remarks.add(words.remark(other));
        }
        write(text, remarks, out);
    }

    /** Writes a table with a sentence after each line, which is too long to be flush right. */
    private static void write(TextTable text, List<String> tails, Writer out) throws IOException {
        StringWriter aligned = new StringWriter();
        text.writeTo(aligned);
        List<String> lines = aligned.toString().lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            line((lines.get(i) + "  " + tails.get(i)).stripTrailing(), out);
        }
    }

    private static void line(String text, Writer out) throws IOException {
        out.write(BadInput.oneLine(text) + "\n");
    }
}
