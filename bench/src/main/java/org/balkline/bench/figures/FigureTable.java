package org.balkline.bench.figures;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table that is also printed as its rows come. The first column holds labels, and the others numbers. */
public final class FigureTable {
    private final PrintStream out;
    private final List<String> lines = new ArrayList<>();

    public FigureTable(PrintStream out, String label, String... columns) {
        this.out = out;
        add("| " + label + " | " + String.join(" | ", columns) + " |");
        add("|---|" + "---:|".repeat(columns.length));
    }

    /** NaN leaves its cell empty. */
    public void row(String label, double... values) {
        StringBuilder line = new StringBuilder("| " + label + " |");
        for (double value : values) {
            line.append(Double.isNaN(value) ? " |" : " " + rounded(value) + " |");
        }
        add(line.toString());
    }

    private void add(String line) {
        lines.add(line);
        out.println(line);
    }

    public String markdown() {
        return String.join("\n", lines);
    }

    /** To three figures, or two with an exponent. */
    public static String rounded(double value) {
        return value >= 1e5 || !Double.isFinite(value)
                ? String.format(Locale.ROOT, "%.1e", value).replaceAll("e\\+0?", "e")
                : new BigDecimal(value, new MathContext(3)).toPlainString();
    }

    public static String grouped(int number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
