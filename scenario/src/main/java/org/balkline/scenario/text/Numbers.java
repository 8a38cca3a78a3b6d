package org.balkline.scenario.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as text, whatever the locale. */
public final class Numbers {
    private static final double LN_10 = Math.log(10);

    private Numbers() {}

    /** Digits that read back as the same double, valid in JSON, CSV and YAML. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a result is " + value);
        }
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return Double.toString(value).replace(".0E", "E").replace('E', 'e');
    }

    /** Exact numbers as a list in JSON or YAML. */
    public static String list(double[] values) {
        return Arrays.stream(values).mapToObj(Numbers::exact).collect(Collectors.joining(", ", "[", "]"));
    }

    /** A fixed number of decimals. */
    public static String fixed(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString();
    }

    /** At most this many significant digits, with an exponent only for very small or large values. */
    public static String significant(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 15
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** A probability from its natural logarithm, such as 0.0117 or 9.9e-531, even below the range of a double. */
    public static String probability(double logProbability) {
        double log10 = logProbability / LN_10;
        if (log10 >= -4) {
            return significant(Math.exp(logProbability), 3);
        }
        long exponent = (long) Math.floor(log10);
        String mantissa = fixed(Math.pow(10, log10 - exponent), 1);
        return mantissa.equals("10.0") ? "1.0e" + (exponent + 1) : mantissa + "e" + exponent;
    }
}
