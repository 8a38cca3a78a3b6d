package org.balkline.scenario.time;

import static org.balkline.scenario.input.BadInput.quote;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.balkline.scenario.yaml.InputValue;

/** Lengths of time that carry their own unit, such as 0:02:42, 2m 42s and PT2M42S. */
public final class Durations {
    private static final String NUMBER = "\\d{1,9}(?:[.,]\\d{1,9})?";
    private static final Pattern COLONS = Pattern.compile(
            "(?:(?<days>\\d{1,4}) days?,? )?(?:(?<high>\\d{1,6}):(?=\\d\\d?:))?(?<middle>\\d{1,6}):(?<low>[0-5]\\d(?:[.,]\\d{1,9})?)");
    /** A number and its unit. 1,200 s is left out, because its comma is unclear. */
    private static final Pattern PART =
            Pattern.compile("(?i)\\G(?:^PT)?\\h?(?![1-9]\\d{0,2},\\d{3}\\D)(" + NUMBER + ")\\h?([a-z]+)");

    private static final BigDecimal SIXTY = BigDecimal.valueOf(60);

    private Durations() {}

    /**
     * A value in the scenario's unit of time.
     *
     * @param stated the unit of a plain number, and of the first half of 2:42; without one, a plain number stays as it is
     * @param unit the scenario's unit
     */
    public static double read(InputValue value, Optional<Unit> stated, Optional<Unit> unit) {
        Optional<BigDecimal> seconds = value.isNumber()
                ? stated.map(own -> BigDecimal.valueOf(value.number()).multiply(BigDecimal.valueOf(own.seconds)))
                : seconds(value, stated);
        if (seconds.isEmpty()) {
            return value.number();
        }
        Unit target = unit.orElseThrow(() ->
                value.bad(quote(value.text("a time")) + " needs a time_unit, such as minute, to be converted to"));
        return seconds.get()
                .divide(BigDecimal.valueOf(target.seconds), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** As {@link #read}, for a value that must be above 0. */
    public static double positive(InputValue value, Optional<Unit> stated, Optional<Unit> unit) {
        double length = read(value, stated, unit);
        if (length <= 0) {
            throw value.expected("positive");
        }
        return length;
    }

    private static Optional<BigDecimal> seconds(InputValue value, Optional<Unit> stated) {
        String text = value.text("a number");
        Matcher parts = COLONS.matcher(text);
        if (!parts.matches()) {
            return inWords(text);
        }
        BigDecimal seconds = decimal(parts.group("middle")).multiply(SIXTY).add(decimal(parts.group("low")));
        if (parts.group("high") != null) {
            long days = parts.group("days") == null ? 0 : Long.parseLong(parts.group("days"));
            return Optional.of(
                    seconds.add(BigDecimal.valueOf(days * Stamp.DAY + Long.parseLong(parts.group("high")) * 3600)));
        }
        if (parts.group("days") != null
                || stated.filter(own -> own == Unit.MINUTE || own == Unit.HOUR).isEmpty()) {
            throw value.bad(quote(text) + " could be minutes and seconds, or hours and minutes; write it as h:mm:ss, or"
                    + " give a table's column a unit, as in units: {service_mean: minute}");
        }
        return Optional.of(stated.get() == Unit.HOUR ? seconds.multiply(SIXTY) : seconds);
    }

    private static Optional<BigDecimal> inWords(String text) {
        BigDecimal seconds = BigDecimal.ZERO;
        for (Matcher part = PART.matcher(text); part.find(); ) {
            Optional<Unit> unit =
                    part.group(2).equalsIgnoreCase("m") ? Optional.of(Unit.MINUTE) : Unit.named(part.group(2));
            if (unit.isEmpty()) {
                break;
            }
            seconds = seconds.add(decimal(part.group(1)).multiply(BigDecimal.valueOf(unit.get().seconds)));
            if (part.end() == text.length()) {
                return Optional.of(seconds);
            }
        }
        return Optional.empty();
    }

    private static BigDecimal decimal(String digits) {
        return new BigDecimal(digits.replace(',', '.'));
    }
}
