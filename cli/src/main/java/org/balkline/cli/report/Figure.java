package org.balkline.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One chart, written as JSON under these names for {@code charts.js}. */
record Figure(
        String title,
        Axis x,
        Axis y,
        List<Line> lines,
        List<Mark> marks,
        @Nullable Heat heat) {
    Figure(String title, Axis x, Axis y, List<Line> lines, List<Mark> marks) {
        this(title, x, y, lines, marks, null);
    }

    /** Figures side by side under one legend. */
    record Group(int columns, List<Entry> legend, List<Figure> figures) {}

    /** A legend entry, which switches every line and mark that has its key. */
    record Entry(String key, String label, String color, String style, boolean on) {}

    /**
     * An axis. An end that is null follows the data.
     *
     * @param plain the label for values that are saved as numbers
     * @param scale {@code real}, {@code count} or {@code percent}
     */
    record Axis(
            String label,
            String plain,
            String scale,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Clock clock) {
        static Axis fromZero(String label, String scale) {
            return new Axis(label, label, scale, 0.0, null, null);
        }

        Axis between(@Nullable Double low, @Nullable Double high) {
            return new Axis(label, plain, scale, low, high, clock);
        }
    }

    /** The second of the day at time 0, and the seconds in a unit of time. */
    record Clock(int start, long unit) {}

    /**
     * Points in rising order of x.
     *
     * @param style {@code line}, {@code dashed}, {@code histogram}, {@code dot}, {@code path} (steps) or
     *     {@code sampled}
     */
    record Line(String label, String color, String style, List<String> keys, List<Double> x, List<Double> y) {
        static Line of(String label, String color, String style, List<String> keys, double[] x, double[] y) {
            return new Line(label, color, style, keys, rounded(x, 9), rounded(y, 7));
        }
    }

    /** A rule across the axis {@code x} or {@code y}, or a band along x if its ends differ. */
    record Mark(String axis, double from, double to, String label, String color, List<String> keys) {}

    /** Fewer digits keep the page small. */
    static List<Double> rounded(double[] values, int digits) {
        MathContext context = new MathContext(digits);
        return Arrays.stream(values)
                .mapToObj(value -> BigDecimal.valueOf(value).round(context).doubleValue())
                .toList();
    }
}
