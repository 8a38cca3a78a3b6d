package org.balkline.cli.report.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One chart, written as JSON under these names for {@code charts.js}. */
public record Figure(
        String title,
        Axis x,
        Axis y,
        List<Line> lines,
        List<Mark> marks,
        @Nullable Heat heat) {
    public Figure(String title, Axis x, Axis y, List<Line> lines, List<Mark> marks) {
        this(title, x, y, lines, marks, null);
    }

    /** Figures side by side under one legend. */
    public record Group(int columns, List<Entry> legend, List<Figure> figures) {}

    /** A legend entry, which switches every line and mark that has its key. */
    public record Entry(String key, String label, String color, String style, boolean on) {}

    /**
     * An axis. An end that is null follows the data.
     *
     * @param plain the label for values that are saved as numbers
     * @param scale {@code real}, {@code count}, {@code percent}, or {@code date} for days since 1970
     */
    public record Axis(
            String label,
            String plain,
            String scale,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Clock clock) {
        public static Axis fromZero(String label, String scale) {
            return new Axis(label, label, scale, 0.0, null, null);
        }

        public Axis between(@Nullable Double low, @Nullable Double high) {
            return new Axis(label, plain, scale, low, high, clock);
        }
    }

    /** The second of the day at time 0, and the seconds in a unit of time. */
    public record Clock(int start, long unit) {}

    /**
     * Points in rising order of x.
     *
     * @param style {@code line}, {@code dashed}, {@code histogram}, {@code dot}, {@code path} (steps) or
     *     {@code sampled}; or with widths, {@code bars} or {@code levels} (the tops of bars alone)
     * @param widths the length of the span around each x, for values that belong to spans
     * @param lows the bottom of each bar, for ranges
     */
    public record Line(
            String label,
            String color,
            String style,
            List<String> keys,
            List<Double> x,
            List<Double> y,
            @Nullable List<Double> widths,
            @Nullable List<Double> lows) {
        public static Line of(String label, String color, String style, List<String> keys, double[] x, double[] y) {
            return new Line(label, color, style, keys, rounded(x, 9), rounded(y, 7), null, null);
        }

        /** Values over spans of x, which may have gaps between them. */
        public static Line over(String label, String color, String style, List<String> keys, List<Bar> bars) {
            return new Line(
                    label,
                    color,
                    style,
                    keys,
                    rounded(
                            bars.stream()
                                    .mapToDouble(bar -> (bar.from() + bar.to()) / 2)
                                    .toArray(),
                            9),
                    rounded(bars.stream().mapToDouble(Bar::value).toArray(), 7),
                    rounded(
                            bars.stream()
                                    .mapToDouble(bar -> bar.to() - bar.from())
                                    .toArray(),
                            9),
                    null);
        }

        /** The same bars, each starting at a value and not at 0. */
        public Line above(double[] bottoms) {
            return new Line(label, color, style, keys, x, y, widths, rounded(bottoms, 7));
        }
    }

    /** A value that belongs to a span of x. */
    public record Bar(double from, double to, double value) {}

    /** A rule across the axis {@code x} or {@code y}, or a band along x if its ends differ. */
    public record Mark(String axis, double from, double to, String label, String color, List<String> keys) {}

    /** Fewer digits keep the page small. */
    static List<Double> rounded(double[] values, int digits) {
        MathContext context = new MathContext(digits);
        return Arrays.stream(values)
                .mapToObj(value -> BigDecimal.valueOf(value).round(context).doubleValue())
                .toList();
    }
}
